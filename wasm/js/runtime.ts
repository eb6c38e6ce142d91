// The engine on the calling thread. It needs no DOM, so it also runs in Node.
import "go-wasm-runtime";

/** Defined by Go's wasm_exec.js, which the build supplies as "go-wasm-runtime". */
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/**
 * Calls a method of wasm/api/methods.go with JSON and returns a `Reply` as JSON. Some methods report
 * earlier values to `progress`. If it throws, as it does when the stack overflows, the instance is dead.
 */
export interface Call {
  (method: string, params: string, progress: (value: string) => void): string;
  /** Stops after about so many milliseconds if it is not done. */
  (method: string, params: string, progress: (value: string) => void, slice: number): string | Rest;
}

/** What is left of a call. It must run to its end, or be given up, before the next call. */
export interface Rest {
  (goOn: true): string | Rest;
  (goOn: false): void;
}

/** Starts an instance of the compiled engine. */
export async function instantiate(module: WebAssembly.Module): Promise<Call> {
  const go = new Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  // Go's main runs up to its first wait within `run`, and leaves its function in a global.
  void go.run(instance);
  const call: Call = Reflect.get(globalThis, "residuaCall");
  Reflect.deleteProperty(globalThis, "residuaCall");
  return call;
}
