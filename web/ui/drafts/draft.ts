// A draft is a program of the user's own. Its JSON is a frozen format: see docs/playground.md.
import type { Dialect } from "../../../wasm/js/types.ts";
import { dialectOfFile, extensionOf } from "../code/notations.ts";
import { isObject, type JSONObject, sameJSON } from "../site/json.ts";
import { parseState, type State } from "../state/state.ts";

export interface Draft {
  id: string;
  name?: string;
  /** When its work last changed, in milliseconds since 1970. */
  saved: number;
  state: State;
  /** The JSON that it was read from, with whatever a later version put there. */
  original?: JSONObject;
}

export const newDraftId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

export function parseDraft(id: string, json: unknown): Draft | undefined {
  if (!isObject(json)) return undefined;
  const state = parseState(json.state);
  const name = typeof json.name === "string" && json.name !== "" ? json.name : undefined;
  return state && { id, name, saved: Number(json.saved) || 0, state, original: json };
}

/** The JSON of a draft: its original, with only those keys replaced that have changed. */
export function draftJSON({ name, saved, state, original = {} }: Draft): JSONObject {
  const before = parseState(original.state);
  const stored = isObject(original.state) ? original.state : {};
  const view = patch(isObject(stored.view) ? stored.view : {}, before?.view, state.view);
  return { ...original, id: undefined, name, saved, state: { ...patch(stored, before, state), view } };
}

function patch(stored: JSONObject, before: object = {}, after: object = {}): JSONObject {
  const [was, is]: JSONObject[] = [{ ...before }, { ...after }];
  const changed = Object.keys({ ...was, ...is }).filter((key) => !sameJSON(was?.[key], is?.[key]));
  return { ...stored, ...Object.fromEntries(changed.map((key) => [key, is?.[key]])) };
}

/** All that the user typed into a state, as opposed to what was chosen from a list. It must never be lost. */
export function workOf({ source, files = {}, goal = "", inputs = {}, view }: State): string {
  return JSON.stringify([source, files, goal, inputs, view?.left ?? "", view?.right ?? ""]);
}

/** A draft's name, or else its first line that says something of its own, which is usually its goal. */
export function titleOf({ name, state: { source } }: Draft): string {
  const telling = /^(?:> ?)?(?!(?:data|import|module|newtype|type)\b)([\p{L}\\([].{0,39})/mu.exec(source);
  const [, line = ""] = telling ?? /(\S.{0,39})/u.exec(source) ?? [];
  return name ?? (line.replace(/\s+where\b.*/, "").trim() || "Empty");
}

/** The name under which a draft is downloaded. One that came from a file has the file's. */
export function fileNameOf({ name = "program" }: Draft, dialect?: Dialect): string {
  return dialectOfFile(name) || name.endsWith(".txt") ? name : `${name}.${dialect ? extensionOf(dialect) : "txt"}`;
}
