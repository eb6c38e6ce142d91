import { EngineClient } from "../../../wasm/js/client.ts";
import { assetURL } from "./assets.ts";
import { unsupported } from "./support.ts";

let compiled: Promise<WebAssembly.Module> | undefined;

/** An engine in a worker of its own. All share one download and one compilation. */
export function newEngine(): EngineClient {
  return new EngineClient(() => {
    if (!globalThis.WebAssembly) throw unsupported("run the engine", "WebAssembly");
    if (!globalThis.Worker) throw unsupported("run the engine", "Web Workers");
    compiled ??= compile().catch((cause) => {
      compiled = undefined;
      throw new Error("The engine could not be loaded. Check the connection, or reload the page.", { cause });
    });
    return compiled;
  }, assetURL("engine.worker.js"));
}

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(assetURL("engine.wasm"));
  // Compiling while downloading needs the right media type, which not every static host sends.
  if (response.headers.get("Content-Type") === "application/wasm") return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
}
