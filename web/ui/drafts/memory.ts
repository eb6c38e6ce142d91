// What the tests of drafts put in place of the browser.
import type { TextStorage } from "../site/storage.ts";
import { type Browser, Navigation } from "../state/navigation.ts";
import { Store } from "../state/store.ts";
import { Desk } from "./desk.ts";
import { Shelf } from "./shelf.ts";

/** Like localStorage, it takes any change that does not make it larger. */
export class MemoryStorage implements TextStorage {
  quota = Number.POSITIVE_INFINITY;
  readonly items: Map<string, string>;

  constructor(items: Record<string, string> = {}) {
    this.items = new Map(Object.entries(items));
  }

  get size(): number {
    return [...this.items].flat().join("").length;
  }

  keys(): string[] {
    return [...this.items.keys()];
  }

  get(key: string): string | null {
    return this.items.get(key) ?? null;
  }

  set(key: string, value: string | null): boolean {
    if (value === null) {
      this.items.delete(key);
      return true;
    }
    const growth = value.length - (this.get(key)?.length ?? -key.length);
    if (growth > 0 && this.size + growth > this.quota) return false;
    this.items.set(key, value);
    return true;
  }

  /** The text of every draft, sorted. */
  sources(): string[] {
    const drafts = new Shelf(this).list();
    return drafts.map(({ state }) => state.source).sort();
  }
}

/** A tab's history, which outlives a reload. */
export class MemoryBrowser {
  #entries = [{ state: null as unknown, url: new URL("https://example.org/") }];
  #at = 0;

  get location(): URL {
    return this.#entries[this.#at]?.url as URL;
  }

  get history(): Browser["history"] {
    const entry = (state: unknown, address?: string | URL | null) => ({
      state: structuredClone(state),
      url: new URL(address ?? this.location, this.location),
    });
    return {
      state: this.#entries[this.#at]?.state,
      replaceState: (state, _, address) => this.#entries.splice(this.#at, 1, entry(state, address)),
      pushState: (state, _, address) => {
        this.#entries = [...this.#entries.slice(0, this.#at + 1), entry(state, address)];
        this.#at++;
      },
    };
  }

  go(steps: number) {
    this.#at = Math.max(0, Math.min(this.#at + steps, this.#entries.length - 1));
  }
}

/** The page without its panes. */
export class Tab {
  readonly store = new Store({ source: "the first view", strategy: "auto" });
  readonly browser: MemoryBrowser;
  readonly desk: Desk;
  readonly navigation: Navigation;

  static async open(storage: TextStorage, browser = new MemoryBrowser()): Promise<Tab> {
    const tab = new Tab(storage, browser);
    await tab.navigation.restore();
    return tab;
  }

  constructor(storage: TextStorage, browser: MemoryBrowser) {
    this.browser = browser;
    this.desk = new Desk(new Shelf(storage));
    this.navigation = new Navigation(this.store, this.desk, browser, (message) => {
      throw new Error(message);
    });
  }

  get text(): string {
    return this.store.state.source;
  }

  type(more: string) {
    this.store.edit({ source: this.text + more });
  }

  pasteOver(source: string) {
    this.store.edit({ source }, this.text !== "");
  }

  go(steps: number) {
    this.browser.go(steps);
    return this.navigation.restore();
  }
}
