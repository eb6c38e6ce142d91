// The user's own programs, in localStorage. The format is frozen: see docs/playground.md.
import { storage } from "../site/storage.ts";
import { isObject, parseState, type State } from "./state.ts";

export interface Draft {
  id: string;
  /** Milliseconds since 1970. */
  saved: number;
  state: State;
}

const draftsKey = "residua.drafts.v1";
const unfinishedKey = "residua.unfinished.v1";
const kept = 20;

/** The drafts, newest first. What cannot be read is left out. */
export function loadDrafts(): Draft[] {
  let stored: unknown;
  try {
    stored = JSON.parse(storage.get(draftsKey) ?? "[]");
  } catch {
    return [];
  }
  return (Array.isArray(stored) ? stored : []).filter(isObject).flatMap(({ id, saved, state: json }) => {
    const state = parseState(json);
    return state && typeof id === "string" ? [{ id, saved: Number(saved) || 0, state }] : [];
  });
}

export const newDraftId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** Stores a draft as the newest, giving up the oldest for room if that helps. Returns whether it fitted. */
export function saveDraft(id: string, state: State): boolean {
  const drafts = [{ id, saved: Date.now(), state }, ...loadDrafts().filter((draft) => draft.id !== id)];
  for (let count = Math.min(drafts.length, kept); count > 0; count--) {
    if (storage.set(draftsKey, JSON.stringify(drafts.slice(0, count)))) return true;
  }
  return false;
}

/** Notes the draft that the engine is working on, or none. The note outlives the tab only if the tab crashes. */
export function markUnfinished(id: string | undefined) {
  storage.set(unfinishedKey, id ?? null);
}

export const wasUnfinished = (id: string) => storage.get(unfinishedKey) === id;
