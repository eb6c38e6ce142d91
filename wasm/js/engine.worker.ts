// The engine in a worker. The first message is the compiled module, and each later one is a call.
import { type Call, instantiate } from "./runtime.ts";

export type ToWorker = { module: WebAssembly.Module } | { method: string; params: string };
export type FromWorker = { progress: string } | { reply: string } | { died: string };

const post = (message: FromWorker) => self.postMessage(message);

let engine: Promise<Call>;

self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  if ("module" in data) {
    engine = instantiate(data.module);
    return;
  }
  try {
    const reply = (await engine)(data.method, data.params, (progress) => post({ progress }));
    // When Go's runtime gives up, as it does without memory, the call returns nothing.
    post(reply ? { reply } : { died: "it ran out of memory" });
  } catch (error) {
    post({ died: error instanceof Error ? error.message : String(error) });
  }
};
