import type { Choice, Dialect, Request } from "../../../wasm/js/types.ts";
import { dialects } from "../code/notations.ts";
import { isObject } from "../site/json.ts";

/** All that a permalink or a draft holds. Its JSON is a frozen format: see docs/playground.md. */
export interface State {
  source: string;
  strategy: string;
  dialect?: Dialect;
  goal?: string;
  budget?: number;
  files?: Record<string, string>;
  inputs?: Record<string, string>;
  /** Where the user has overruled the strategy. Never empty. */
  choices?: Choice[];
  view?: View;
}

/** What is shown of a result. */
export interface View {
  panel?: string;
  metric?: string;
  by?: string;
  left?: string;
  right?: string;
  /** The strategy whose residual stands beside the result's. */
  beside?: string;
  /** Where Run stands, if it goes step by step. */
  moment?: number;
  /** The tree pane's own, which it validates itself. */
  tree?: unknown;
}

export const defaultStrategy = "auto";

/** A new, empty draft. */
export const blankState: State = { source: "", strategy: defaultStrategy, dialect: "haskell" };

/** The engine's other names for strategies, which a link may use. */
const aliases = new Map([
  ["hosc", "hosc-1.5"],
  ["distill", "level-2"],
]);

export const canonicalStrategy = (name: string) => aliases.get(name) ?? name;

/** The part of a state that decides its result. */
export function requestOf({ source, strategy, dialect, goal, budget, files, choices }: State): Request {
  return { source, strategy, dialect, goal, budget, files, choices };
}

export const decidesResult = (change: Partial<State>) => !change.view && !change.inputs;

const text = (value: unknown) => (typeof value === "string" && value !== "" ? value : undefined);

function texts(value: unknown): Record<string, string> | undefined {
  if (!isObject(value)) return undefined;
  return Object.fromEntries(
    Object.entries(value).filter((entry): entry is [string, string] => typeof entry[1] === "string"),
  );
}

/** A choice that is not well formed becomes one that fits no tree, so that the engine says it was dropped. */
function choices(value: unknown): Choice[] | undefined {
  if (!Array.isArray(value) || value.length === 0) return undefined;
  const isIndex = (n: unknown): n is number => Number.isSafeInteger(n) && Math.abs(Number(n)) < 2 ** 31;
  return value.map((each) => {
    const { node, term, part = [] } = isObject(each) ? each : ({} as Record<string, unknown>);
    if (!isIndex(node) || typeof term !== "string" || !Array.isArray(part) || !part.every(isIndex))
      return { node: -1, term: "" };
    return part.length > 0 ? { node, term, part } : { node, term };
  });
}

export const asDialect = (value: unknown) => dialects.find((dialect) => dialect === value);

/** What a state must say of a text that is known to be in a notation. Only Haskell can be taken for another. */
export const pinned = (dialect?: Dialect) => (dialect === "haskell" ? dialect : undefined);

export const asBudget = (value: unknown) =>
  typeof value === "number" && Number.isSafeInteger(value) && value > 0 ? value : undefined;

/** Takes what it understands from JSON of unknown origin. Without a source there is no state. */
export function parseState(json: unknown): State | undefined {
  if (!isObject(json) || typeof json.source !== "string") return undefined;
  const view = isObject(json.view) ? json.view : {};
  return {
    source: json.source,
    strategy: text(json.strategy) ?? defaultStrategy,
    dialect: asDialect(json.dialect),
    goal: text(json.goal),
    budget: asBudget(json.budget),
    files: texts(json.files),
    inputs: texts(json.inputs),
    choices: choices(json.choices),
    view: {
      panel: text(view.panel),
      metric: text(view.metric),
      by: text(view.by),
      left: text(view.left),
      right: text(view.right),
      beside: text(view.beside),
      moment: view.moment === 0 ? 0 : asBudget(view.moment),
      tree: view.tree,
    },
  };
}
