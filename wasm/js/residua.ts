// The package's module. The engine runs in a worker, which the first call starts.
import { compile, workerScript } from "#platform";
import { EngineClient } from "./client.ts";
import type { Comparison, Evaluation, Laws, Proof, Request, Result, RunOptions, Strategy, Summary } from "./types.ts";

export { EngineFault, InputError } from "./reply.ts";
export type { Diagnostic } from "./types.ts";
export type { Comparison, Evaluation, Laws, Proof, Request, Result, Strategy, Summary };

export interface Options {
  /** Cancels the call, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface ProgressOptions<Value> extends Options {
  /** Receives the values that the call finds on the way to its last. */
  onProgress?(value: Value): void;
}

/** The bundle of engine.worker.ts, as text. The build fills it in. */
declare const WORKER: string;

let wasm: string | URL | undefined;
let compiled: WebAssembly.Module | undefined;
let client: EngineClient | undefined;

/**
 * Says where the file "residua/residua.wasm" is, for bundlers that move this module and leave that behind.
 * It has no effect once the engine has loaded.
 */
export function configure(settings: { wasm: string | URL }): void {
  wasm = settings.wasm;
}

async function load(): Promise<WebAssembly.Module> {
  try {
    // Most bundlers know this form of address, and take the file along.
    compiled ??= await compile(wasm ?? new URL("./residua.wasm", import.meta.url));
    return compiled;
  } catch (cause) {
    const advice = `Give the address of "residua/residua.wasm" to configure({ wasm }).`;
    throw new Error(`cannot load ${wasm ?? "residua.wasm"} (${(cause as Error).message}). ${advice}`, { cause });
  }
}

function engine(): EngineClient {
  client ??= new EngineClient(load, workerScript(WORKER));
  return client;
}

/** Supercompiles a program. Its progress is each checked result that is the best so far. */
export async function transform(request: Request, options?: ProgressOptions<Result>): Promise<Result> {
  return engine().call("transform", request, options);
}

/** The process tree behind the result of `transform`, in Graphviz's DOT. */
export async function dot(request: Request, options?: Options): Promise<string> {
  return engine().ask("tree.dot", request, {}, options);
}

/** The residual of `transform` as the Haskell module `Residual`, which GHC compiles with `base` alone. */
export async function haskell(request: Request, options?: Options): Promise<string> {
  return engine().ask("result.haskell", request, {}, options);
}

/** Reads and types a program. Its faults are the summary's `errors`, and no reason to reject. */
export async function check(request: Request, options?: Options): Promise<Summary> {
  return engine().call("check", request, options);
}

/** Evaluates a program on the inputs in `with`, and counts what that costs. */
export async function run(request: Request & RunOptions, options?: Options): Promise<Evaluation> {
  return engine().call("run", request, options);
}

/** Runs every strategy. Its progress is the table so far. */
export async function compare(request: Request, options?: ProgressOptions<Comparison>): Promise<Comparison> {
  return engine().call("compare", request, options);
}

/** Proves or refutes that two expressions over a program's definitions are equal. */
export async function prove(request: Request & { left: string; right: string }, options?: Options): Promise<Proof> {
  return engine().call("prove", request, options);
}

/** Proves or refutes each definition whose name starts with `prop_`. Its progress is the verdicts so far. */
export async function proveLaws(request: Request, options?: ProgressOptions<Laws>): Promise<Laws> {
  return engine().call("proveLaws", request, options);
}

/** The values for a request's `strategy`, with `auto` first. */
export async function strategies(): Promise<Strategy[]> {
  return engine().call("strategies", {});
}
