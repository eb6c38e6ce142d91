// The drafts in storage, which all tabs share. Each has a key of its own, so that saving one cannot harm
// another. The first release kept them all in one array: a draft is read from there until it is next saved.

import { attempt } from "../site/attempt.ts";
import { isObject } from "../site/json.ts";
import type { TextStorage } from "../site/storage.ts";
import { type Draft, draftJSON, parseDraft } from "./draft.ts";

const prefix = "residua.draft.v2.";
const arrayKey = "residua.drafts.v1";

export class Shelf {
  readonly #storage: TextStorage;
  /** The list is read at every keystroke, and mostly finds what it found before. */
  readonly #parsed = new Map<string, { text: string | null; json: unknown }>();

  constructor(storage: TextStorage) {
    this.#storage = storage;
  }

  /** What cannot be read is left out, and left alone. */
  list(): Draft[] {
    const ids = this.#storage.keys().flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []));
    return [...ids, ...this.#arrayIds()].flatMap((id) => (id && this.get(id)) || []);
  }

  get(id: string): Draft | undefined {
    return parseDraft(id, this.#read(prefix + id) ?? this.#array()[this.#arrayIds().indexOf(id)]);
  }

  /** Returns whether the draft fitted. If not, nothing has changed. */
  put(draft: Draft): boolean {
    return this.#replace(draft.id, JSON.stringify(draftJSON(draft)));
  }

  remove(id: string) {
    this.#replace(id, null);
  }

  #replace(id: string, text: string | null): boolean {
    const index = this.#arrayIds().indexOf(id);
    if (!this.#storage.set(prefix + id, text)) return false;
    if (index >= 0) this.#storage.set(arrayKey, JSON.stringify(this.#array().filter((_, i) => i !== index)));
    return true;
  }

  #array(): unknown[] {
    const json = this.#read(arrayKey);
    return Array.isArray(json) ? json : [];
  }

  /** A tab of the first release may save again a draft that has moved out. That one then goes by another id. */
  #arrayIds(): (string | undefined)[] {
    const given = new Set<string>();
    return this.#array().map((entry) => {
      if (!isObject(entry) || typeof entry.id !== "string") return undefined;
      let { id } = entry;
      while (given.has(id) || this.#storage.get(prefix + id) !== null) id += "+";
      given.add(id);
      return id;
    });
  }

  #read(key: string): unknown {
    const text = this.#storage.get(key);
    const known = this.#parsed.get(key);
    if (known?.text === text) return known.json;
    const json: unknown = attempt(() => JSON.parse(text ?? "null"), null);
    this.#parsed.set(key, { text, json });
    return json;
  }
}
