// Ties the state to the browser's history. An entry is a draft, a permalink or the first view. Opening a
// program adds an entry; editing changes the present one. Editing the text of what is not a draft starts
// a new draft, and so does replacing all the text of one.
import type { Desk } from "../drafts/desk.ts";
import type { Draft } from "../drafts/draft.ts";
import { sameJSON } from "../site/json.ts";
import { decodePermalink, encodePermalink, isPermalink } from "./permalink.ts";
import { blankState, type State } from "./state.ts";
import type { Store } from "./store.ts";

/** An entry's `history.state`. It is null for an address that the user has just entered. */
type Entry = { draft?: string; typedHere?: boolean } | null;

/** What navigation needs of the window. */
export interface Browser {
  history: Pick<History, "state" | "pushState" | "replaceState">;
  location: Pick<Location, "href" | "hash" | "pathname" | "search">;
}

/** Browsers limit how often the address may change, so it follows after this many milliseconds. */
const linkDelay = 250;

export class Navigation {
  readonly #store: Store;
  readonly #desk: Desk;
  readonly #browser: Browser;
  readonly #tell: (message: string) => void;
  readonly #firstView: State;
  /** The entry that the state on screen came from. During a move it is no longer the present one. */
  #entry?: Entry;
  /** Counts moves. One that is overtaken while it packs or unpacks a link goes no further. */
  #moves = 0;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(store: Store, desk: Desk, browser: Browser, tell: (message: string) => void) {
    this.#store = store;
    this.#desk = desk;
    this.#browser = browser;
    this.#tell = tell;
    this.#firstView = store.state;
    store.onEdit((change, whole) => this.#edited(change, whole));
    desk.onChange(() => this.#entry && this.#followDraft());
  }

  /** Loads what the present entry of the history stands for. */
  async restore() {
    const move = this.#leave();
    const { history, location } = this.#browser;
    const entry: Entry = history.state;
    const stored = entry?.draft === undefined ? undefined : this.#desk.get(entry.draft);
    if (stored) return this.#arrive(stored, entry?.typedHere);
    const linked = isPermalink(location.hash) && (await decodePermalink(location.hash).catch((error: Error) => error));
    if (move !== this.#moves) return;
    if (linked && !(linked instanceof Error)) return this.#arrive(undefined, false, linked);
    // A draft that is not to be found was left empty, or has been deleted.
    if (entry?.draft) return this.#arrive({ id: entry.draft, saved: Date.now(), state: blankState });
    this.#arrive(entry ? undefined : this.#desk.list()[0]);
    if (linked) this.#tell(linked.message);
  }

  /** Opens a program that is not the user's own, in a new entry. */
  async openLink(state: State) {
    const move = ++this.#moves;
    // A browser that cannot make links can still show the program.
    const address = await encodePermalink(state).catch(() => this.#bareAddress());
    if (move !== this.#moves) return;
    this.#push(address);
    this.#arrive(undefined, false, state);
  }

  /** Opens a draft in a new entry. */
  openDraft(draft: Draft) {
    this.#push(this.#bareAddress());
    this.#arrive(draft);
  }

  /** Opens a new draft in a new entry. */
  startDraft(state: State, name?: string) {
    this.#push(this.#bareAddress());
    this.#desk.start(state, name);
    this.#show(state);
  }

  /** Returns the permalink of a state, and shows it in the address bar. */
  async share(state: State): Promise<string> {
    const { history, location } = this.#browser;
    const move = this.#moves;
    const hash = await encodePermalink(state);
    if (move === this.#moves) history.replaceState(this.#entry, "", hash);
    return new URL(hash, location.href).href;
  }

  #leave(): number {
    clearTimeout(this.#timer);
    this.#entry = undefined;
    return ++this.#moves;
  }

  #push(address: string) {
    this.#leave();
    this.#browser.history.pushState({}, "", address);
  }

  #arrive(draft: Draft | undefined, typedHere = false, state = draft?.state ?? this.#firstView) {
    this.#desk.open(draft, typedHere);
    this.#show(state);
  }

  #show(state: State) {
    this.#entry = this.#draftEntry();
    this.#browser.history.replaceState(this.#entry, "");
    this.#store.load(state);
  }

  #edited(change: Partial<State>, whole: boolean) {
    const { state } = this.#store;
    const { history, location } = this.#browser;
    if (whole) this.#desk.replace(state);
    else if (this.#desk.current) this.#desk.edit(state);
    else if ("source" in change || "files" in change) this.#desk.start(state);
    clearTimeout(this.#timer);
    if (!this.#entry) return;
    if (!this.#desk.current) this.#timer = setTimeout(() => void this.#followLink(), linkDelay);
    else if (location.hash) history.replaceState(this.#entry, "", this.#bareAddress());
  }

  #followDraft() {
    const entry = this.#draftEntry();
    if (!entry.draft || sameJSON(entry, this.#entry)) return;
    this.#entry = entry;
    this.#browser.history.replaceState(entry, "");
  }

  async #followLink() {
    const { state } = this.#store;
    // What has outgrown a link keeps its last one.
    const hash = await encodePermalink(state).catch(() => undefined);
    if (hash && this.#entry && state === this.#store.state) this.#browser.history.replaceState({}, "", hash);
  }

  #draftEntry(): NonNullable<Entry> {
    const { current, typedHere } = this.#desk;
    return current ? { draft: current.id, typedHere } : {};
  }

  #bareAddress(): string {
    const { pathname, search } = this.#browser.location;
    return pathname + search;
  }
}
