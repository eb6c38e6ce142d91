// What "#platform" means in Node.
import { readFile } from "node:fs/promises";
import { Worker as Thread } from "node:worker_threads";
import type { FromWorker, ToWorker } from "./engine.worker.ts";

export async function compile(wasm: string | URL): Promise<WebAssembly.Module> {
  // A string is a path, or a URL as import.meta.resolve gives it.
  return WebAssembly.compile(await readFile(String(wasm).startsWith("file:") ? new URL(wasm) : wasm));
}

export function workerScript(text: string): string {
  return `globalThis.self = require("node:worker_threads").parentPort;\n${text}`;
}

/**
 * As much of the web's Worker as EngineClient uses; the build puts it in that global's place.
 * It keeps the process alive only while a call is running.
 */
export class Worker {
  onmessage?: ((event: { data: FromWorker }) => void) | null;
  onerror?: ((event: { message: string; preventDefault(): void }) => void) | null;
  readonly #thread: Thread;

  constructor(script: string) {
    // The process's own flags, such as --input-type, are not meant for this script.
    this.#thread = new Thread(script, { eval: true, execArgv: [] });
    this.#thread.on("error", ({ message }) => this.onerror?.({ message, preventDefault() {} }));
    this.#thread.on("message", (data: FromWorker) => {
      if (!("progress" in data)) this.#thread.unref();
      this.onmessage?.({ data });
    });
    this.#thread.unref();
  }

  postMessage(message: ToWorker) {
    if ("method" in message) this.#thread.ref();
    this.#thread.postMessage(message);
  }

  terminate() {
    void this.#thread.terminate();
  }
}
