// The pane "Process tree". It draws what the engine says about the result on
// screen, and holds no knowledge of how programs are transformed.

/** What the pane needs from the page around it. */
export interface TreeHost {
  /** Asks the engine about the result on screen. Rejects if that result is replaced first. */
  call<T>(method: string, params: object): Promise<T>;
  /** The address of the bundle of `layout.worker.ts`. */
  layoutWorker: string | URL;
  /** The user points at the node of these residual functions, or at none. */
  lightFunctions(names: string[]): void;
}

/** What the page can ask of the pane. */
export interface TreePane {
  /** Draws the host's current result, as a permalink's `view` had it if one is given. */
  show(view?: unknown): void;
  /** Dims the tree while it belongs to an earlier text. */
  setStale(stale: boolean): void;
  /** Lights the node of a residual function, or none. */
  lightFunction(name: string | null): void;
  /** What a permalink should keep: JSON, or undefined for the default view. */
  view(): object | undefined;
}

/** Fills the region. An `svg` that is already in it stays on screen until the first `show` is drawn. */
export function mountTree(region: HTMLElement, _host: TreeHost): TreePane {
  return {
    show() {},
    setStale: (stale) => region.classList.toggle("tree-stale", stale),
    lightFunction() {},
    view: () => undefined,
  };
}
