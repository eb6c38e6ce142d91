// What crosses between the engine and the pane. engine/internal/explain documents each field.

/** What the pane needs from the page around it. */
export interface TreeHost {
  /** Asks the engine about the result on screen. Rejects if that result is replaced first. */
  call<T>(method: string, params: object): Promise<T>;
  /** The address of the bundle of `layout.worker.ts`. */
  layoutWorker: string | URL;
  /** The user points at the node of these residual functions, or at none. */
  lightFunctions(names: string[]): void;
}

export interface View {
  lower?: number[];
  expanded?: boolean;
  open?: string[];
  step?: number;
}

export interface Drawing {
  dot: string;
  summary: string;
  notice?: string;
  trail?: string[];
  boxes: Box[];
  steps: number;
  whistles?: number[];
  sheet?: number;
}

export interface Box {
  id: string;
  node: number;
  parent?: string;
  label: string;
  functions?: string[];
  toggle?: string;
}

export interface Span {
  text: string;
  kind?: string;
}

export interface Account {
  title: string;
  text: Span[];
  exhibits?: { label: string; code: Span[] }[];
  actions?: Action[];
}

export interface Action {
  label: string;
  view: View;
}

export interface Step extends Account {
  number: number;
  previous: number;
  next: number;
  sheet: number;
  focus: string[];
  states: Record<string, string>;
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
