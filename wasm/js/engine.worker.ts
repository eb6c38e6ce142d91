// The engine in a worker. The first message is the compiled module. Each later one is a call, or cancels the last.
import { type Call, instantiate } from "./runtime.ts";

export type ToWorker = { module: WebAssembly.Module } | { method: string; params: string } | { cancel: true };
export type FromWorker = { progress: string } | { reply: string } | { died: string };

const post = (message: FromWorker) => self.postMessage(message);

/** How long the engine works between two looks at the messages, in milliseconds. */
const slice = 8;

let engine: Promise<Call>;
let calls = Promise.resolve();
let newest = { cancelled: false };

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if ("module" in data) engine = instantiate(data.module);
  else if ("cancel" in data) newest.cancelled = true;
  else {
    const state = { cancelled: false };
    newest = state;
    calls = calls
      .then(() => answer(data.method, data.params, state))
      .then(post, (error) => post({ died: error instanceof Error ? error.message : String(error) }));
  }
};

async function answer(method: string, params: string, state: typeof newest): Promise<FromWorker> {
  let outcome = (await engine)(method, params, (progress) => post({ progress }), slice);
  while (typeof outcome === "function") {
    await readMessages();
    if (state.cancelled) {
      outcome(false);
      return { reply: JSON.stringify({ error: { message: "the call was cancelled" } }) };
    }
    outcome = outcome(true);
  }
  // When Go's runtime gives up, as it does without memory, the call returns nothing.
  return outcome ? { reply: outcome } : { died: "it ran out of memory" };
}

/** Held here so that no collector takes it while its message is on the way. */
let channel: MessageChannel;

/** A timer would take 4 ms. The channel is new each time, since Node reads one port for as long as it has messages. */
function readMessages(): Promise<void> {
  channel = new MessageChannel();
  const { port1, port2 } = channel;
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
