import { attempt } from "./attempt.ts";

/** A store of texts that never throws. */
export interface TextStorage {
  keys(): string[];
  get(key: string): string | null;
  /** Stores a value, or removes the key for null. Returns whether that worked. */
  set(key: string, value: string | null): boolean;
}

/** localStorage, which may be full, or forbidden in a frame. */
export const storage: TextStorage = {
  keys: () => attempt(() => Object.keys(localStorage), []),
  get: (key) => attempt(() => localStorage.getItem(key), null),
  set: (key, value) =>
    attempt(() => {
      if (value === null) localStorage.removeItem(key);
      else localStorage.setItem(key, value);
      return true;
    }, false),
};
