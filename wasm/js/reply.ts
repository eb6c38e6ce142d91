import type { Diagnostic } from "./types.ts";

/** What wasm answers to a call. */
type Reply<Value> = { value: Value } | { error: { message: string; diagnostics?: Diagnostic[]; fault?: boolean } };

/** The engine refused a request. If the program is to blame, the diagnostics say where. */
export class InputError extends Error {
  override name = "InputError";
  readonly diagnostics: Diagnostic[];

  constructor(message: string, diagnostics: Diagnostic[]) {
    super(message);
    this.diagnostics = diagnostics;
  }
}

/** The engine failed through no fault of the request. */
export class EngineFault extends Error {
  override name = "EngineFault";
}

/** Returns the value of a reply, or throws its error. */
export function unwrap<Value>(json: string): Value {
  const reply: Reply<Value> = JSON.parse(json);
  if ("value" in reply) return reply.value;
  const { message, diagnostics = [], fault } = reply.error;
  throw fault ? new EngineFault(message) : new InputError(message, diagnostics);
}
