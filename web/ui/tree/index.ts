// The pane "Process tree". It draws what the engine says about the result on
// screen, and holds no knowledge of how programs are transformed.

import { Pane } from "./pane.ts";
import type { TreeHost } from "./protocol.ts";

export type { TreeHost };

/** What the page can ask of the pane. */
export interface TreePane {
  /** Draws the host's current result, as a permalink's `view` had it if one is given. */
  show(view?: unknown): void;
  /** Dims the tree until the next one has been laid out, since it is of an earlier result. */
  outdate(): void;
  /** Takes the tree away, since the host has no result. */
  clear(): void;
  /** Lights the node of a residual function, or none. */
  lightFunction(name: string | null): void;
  /** What a permalink should keep: JSON, or undefined for the default view. */
  view(): object | undefined;
}

/** Fills the region. An `svg` that is already in it stays on screen until the first `show` is drawn. */
export function mountTree(region: HTMLElement, host: TreeHost): TreePane {
  return new Pane(region, host);
}
