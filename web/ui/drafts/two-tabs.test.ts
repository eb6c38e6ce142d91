// Two tabs do things at random to one storage, whose room comes and goes. A tab may hear late of what the
// other did. A model, which knows nothing of ids or forks, says which texts the user may expect to find again.
import { expect, test } from "@playwright/test";
import { type MemoryBrowser, MemoryStorage, Tab } from "./memory.ts";

const seeds = Number(process.env.RESIDUA_SEEDS ?? 200);
const steps = 80;

/** A text that is owed to the user, and the tab in which it was typed, for as long as that shows it. */
interface Debt {
  text: string;
  tab?: number;
}

class Trial {
  readonly storage = new MemoryStorage();
  readonly log: string[] = [];
  readonly seen = { forks: 0, warnings: 0 };
  readonly #tabs: (Tab | undefined)[] = [undefined, undefined];
  #debts: Debt[] = [];
  #seed: number;

  constructor(seed: number) {
    this.#seed = seed;
  }

  async step() {
    const i = this.#below(2);
    const tab = this.#tabs[i];
    const word = ` w${this.log.length}`;
    const moves = tab ? this.#moves(i, tab, word) : { "open a tab": () => this.#load(i) };
    const [name, move] = Object.entries(moves)[this.#below(Object.keys(moves).length)] ?? [];
    this.log.push(`tab ${i}: ${name}`);
    await move?.();
    this.#check();
  }

  end() {
    for (const i of [0, 1]) this.#close(i);
    this.#check();
  }

  #moves(i: number, tab: Tab, word: string): Record<string, () => unknown> {
    const type = () => {
      // Typing on replaces a text, but not for another tab in which it was typed and still stands.
      this.#debts = this.#debts.filter((debt) => debt.text !== tab.text || debt.tab === 1 - i);
      tab.type(word);
      this.#debts.push({ text: tab.text, tab: i });
    };
    const leaving = (move: () => unknown) => () => {
      this.#park(i);
      return move();
    };
    return {
      type,
      "type again": type,
      paste: leaving(() => {
        tab.pasteOver(word.repeat(1 + this.#below(40)));
        this.#debts.push({ text: tab.text, tab: i });
      }),
      "choose a panel": () => tab.desk.current && tab.store.editView({ panel: word }),
      "open an example": leaving(() => tab.navigation.openLink({ source: "an example", strategy: "auto" })),
      "open a draft": () => {
        const draft = tab.desk.list()[this.#below(3)];
        if (draft) leaving(() => tab.navigation.openDraft(draft))();
      },
      "start a draft": leaving(() => tab.navigation.startDraft({ source: "", strategy: "auto" })),
      share: () => tab.navigation.share(tab.store.state),
      "go Back": leaving(() => tab.go(-1)),
      "go Forward": leaving(() => tab.go(1)),
      "hear of storage": () => tab.desk.reconcile(),
      reload: async () => {
        this.#unload(tab);
        if ((await this.#load(i, tab.browser)).text !== tab.text) this.#park(i);
      },
      close: () => this.#close(i),
      "change the room": () => {
        this.storage.quota = this.storage.size + ([0, 30, 200, 100_000][this.#below(4)] ?? 0);
      },
    };
  }

  async #load(i: number, browser?: MemoryBrowser): Promise<Tab> {
    const tab = await Tab.open(this.storage, browser);
    tab.desk.onChange((news) => {
      if (news === "forked") this.seen.forks++;
    });
    this.#tabs[i] = tab;
    return tab;
  }

  /** The user goes, though the page says that these texts are not saved. */
  #unload(tab: Tab) {
    tab.desk.reconcile();
    const warned = tab.desk.unsaved.map(({ state }) => state.source);
    this.seen.warnings += warned.length;
    this.#debts = this.#debts.filter(({ text }) => !warned.includes(text));
  }

  #close(i: number) {
    const tab = this.#tabs[i];
    if (tab) this.#unload(tab);
    this.#park(i);
    this.#tabs[i] = undefined;
  }

  #park(i: number) {
    for (const debt of this.#debts) if (debt.tab === i) debt.tab = undefined;
  }

  /** Each text is stored, or is said not to be, or stands in a tab that has yet to hear of the other's change. */
  #check() {
    const warned = this.#tabs.flatMap((tab) => tab?.desk.unsaved.map(({ state }) => state.source) ?? []);
    const found = new Set([...this.storage.sources(), ...warned]);
    const lost = this.#debts.find(({ text, tab = -1 }) => !found.has(text) && this.#tabs[tab]?.text !== text);
    if (lost) throw new Error(`"${lost.text}" is lost after:\n${this.log.join("\n")}`);
  }

  #below(limit: number): number {
    this.#seed = (Math.imul(this.#seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#seed / 2 ** 32) * limit);
  }
}

test("two tabs never lose a draft's last text without a message", async () => {
  test.setTimeout(0);
  const seen = { forks: 0, warnings: 0 };
  for (let seed = 1; seed <= seeds; seed++) {
    const trial = new Trial(seed);
    for (let i = 0; i < steps; i++) await trial.step();
    trial.end();
    seen.forks += trial.seen.forks;
    seen.warnings += trial.seen.warnings;
  }
  // The trials must reach what they are about.
  expect(seen.forks).toBeGreaterThan(seeds / 10);
  expect(seen.warnings).toBeGreaterThan(seeds / 10);
});
