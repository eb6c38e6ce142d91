// What crosses between the engine and the pane.
import type { Question, QuestionParams, Value } from "../../../wasm/js/methods.ts";
import type { Option, Reference, View } from "../../../wasm/js/types.ts";

export type {
  Account,
  Action,
  Box,
  Drawing,
  Offer,
  Option,
  Reference,
  Span,
  Step,
  View,
} from "../../../wasm/js/types.ts";

/** What the pane needs from the page around it. */
export interface TreeHost {
  /** Asks the engine about the result on screen. Rejects if that result is replaced first. */
  call<Q extends Question>(method: Q, params: QuestionParams<Q>): Promise<Value<Q>>;
  /** The address of the bundle of `layout.worker.ts`. */
  layoutWorker: string | URL;
  /** The user points at the node of these residual functions, or at none. */
  lightFunctions(names: string[]): void;
  /** The user wants to see a definition in the program or the residual. */
  follow(reference: Reference): void;
  /** The user overrules the strategy. The host shows the option's view once it has the new result. */
  steer(option: Option): void;
}

/** Keeps what is well formed of a view from a permalink. */
export function readView(stored: unknown): View {
  const { lower, expanded, open, step } = Object(stored) as Record<string, unknown>;
  const isCount = (value: unknown): value is number =>
    Number.isInteger(value) && Number(value) >= 0 && Number(value) < 2 ** 31;
  return {
    lower: Array.isArray(lower) && lower.every(isCount) ? lower : [],
    expanded: expanded === true,
    open: Array.isArray(open) ? open.filter((handle) => typeof handle === "string") : [],
    step: isCount(step) ? step : 0,
  };
}

/** Returns the view without its defaults, and undefined if nothing else is left. */
export function writeView(view: View): View | undefined {
  const chosen = Object.entries(view).filter(([, value]) => (Array.isArray(value) ? value.length : value));
  return chosen.length ? Object.fromEntries(chosen) : undefined;
}
