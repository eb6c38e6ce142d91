import type { Reference } from "../../../wasm/js/types.ts";

/** How one pane draws the eye to a function in the others. */
export interface Pointer {
  /** Lights a residual function, its node and its source, or none. */
  point(name: string | null): void;
  /** Goes to a definition in the program or the residual. */
  follow(reference: Reference): void;
}
