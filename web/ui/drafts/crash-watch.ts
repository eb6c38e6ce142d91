// Keeps a draft that kills the tab from doing so at every visit. A mark in storage names the draft that the
// engine is working on, and only a crash leaves it behind. A tab that is still alive also holds a lock.
import type { TextStorage } from "../site/storage.ts";

const key = "residua.unfinished.v1";
const lockName = (id: string) => `residua draft ${id}`;

export class CrashWatch {
  readonly #storage: TextStorage;
  readonly #locks?: LockManager;
  /** The draft that this tab last worked on. Its lock outlasts the mark, of whose end other tabs hear late. */
  #held?: { id: string; release(): void };

  /** Browsers give no locks to a page that came without HTTPS. */
  constructor(storage: TextStorage, locks?: LockManager) {
    this.#storage = storage;
    this.#locks = locks;
  }

  begin(id: string) {
    if (this.#held?.id !== id) {
      this.end();
      this.#held?.release();
      const released = new Promise<void>((release) => {
        this.#held = { id, release };
      });
      this.#locks?.request(lockName(id), { mode: "shared" }, () => released).catch(() => {});
    }
    this.#storage.set(key, id);
  }

  end() {
    if (this.#storage.get(key) === this.#held?.id) this.#storage.set(key, null);
  }

  /** Whether a tab died while working on a draft. Without locks only a reloaded tab can know. */
  async crashedOn(id: string, reloaded: boolean): Promise<boolean> {
    if (this.#storage.get(key) !== id) return false;
    const locks = await this.#locks?.query().catch(() => undefined);
    return locks ? !locks.held?.some(({ name }) => name === lockName(id)) : reloaded;
  }
}
