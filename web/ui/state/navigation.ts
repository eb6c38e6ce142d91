// Ties the state to the browser's history. An entry is a draft, a permalink or the first view. Opening a
// program adds an entry; editing changes the present one. Editing the text of what is not a draft starts
// a new draft, so no earlier draft is ever written over.
import { loadDrafts, markUnfinished, newDraftId, saveDraft, wasUnfinished } from "./drafts.ts";
import { decodePermalink, encodePermalink, isPermalink } from "./permalink.ts";
import type { State } from "./state.ts";
import type { Store } from "./store.ts";

/** An entry's `history.state`. It is null for an address that the user has just entered. */
type Entry = { draft?: string } | null;

const saveDelay = 250;

export class Navigation {
  /** The draft on screen, if it is one. */
  draft?: string;
  /** The engine was at work on this draft when the tab last died. */
  suspect = false;

  readonly #store: Store;
  readonly #firstView: State;
  readonly #tell: (message: string) => void;
  readonly #onSave: (() => void)[] = [];
  /** Drafts for which storage had no room, so that Back still finds them. */
  readonly #unsaved = new Map<string, State>();
  #timer?: number;

  constructor(store: Store, tell: (message: string) => void) {
    this.#store = store;
    this.#firstView = store.state;
    this.#tell = tell;
    store.onEdit((change) => this.#edited(change));
    addEventListener("popstate", () => void this.restore());
    addEventListener("pagehide", () => {
      this.#saveDraft();
      markUnfinished(undefined);
    });
  }

  /** Loads what the present entry of the history stands for. */
  async restore() {
    this.#saveDraft();
    const entry: Entry = history.state;
    const { hash } = location;
    const own = entry?.draft && (this.#unsaved.get(entry.draft) ?? findDraft(entry.draft));
    if (own) return this.#load(own, entry.draft);
    let problem = "";
    if (isPermalink(hash)) {
      const linked = await decodePermalink(hash).catch((error: Error) => error);
      if (location.hash !== hash) return;
      if (!(linked instanceof Error)) return this.#load(linked);
      problem = linked.message;
    }
    const [newest] = entry ? [] : loadDrafts();
    if (!problem) history.replaceState({ draft: newest?.id }, "");
    this.#load(newest?.state ?? this.#firstView, newest?.id);
    if (problem) this.#tell(problem);
  }

  /** Opens a program that is not the user's own, in a new entry. */
  async openLink(state: State) {
    const hash = await encodePermalink(state);
    this.#saveDraft();
    history.pushState({}, "", hash);
    this.#load(state);
  }

  /** Opens a draft in a new entry. Without an id it is a new draft. */
  openDraft(state: State, id = newDraftId()) {
    this.#saveDraft();
    history.pushState({ draft: id }, "", bareAddress());
    this.#load(state, id);
    this.#saveSoon();
  }

  /** Returns the permalink of a state, and shows it in the address bar. */
  async share(state: State): Promise<string> {
    history.replaceState({ draft: this.draft }, "", await encodePermalink(state));
    return location.href;
  }

  onSave(listener: () => void) {
    this.#onSave.push(listener);
  }

  #load(state: State, draft?: string) {
    this.draft = draft;
    this.suspect = draft !== undefined && wasUnfinished(draft);
    this.#store.load(state);
  }

  #edited(change: Partial<State>) {
    if ("source" in change || "files" in change) this.draft ??= newDraftId();
    if (this.draft && (location.hash || history.state?.draft !== this.draft)) {
      history.replaceState({ draft: this.draft }, "", bareAddress());
    }
    this.#saveSoon();
  }

  #saveSoon() {
    this.#timer ??= window.setTimeout(() => void (this.draft ? this.#saveDraft() : this.#saveLink()), saveDelay);
  }

  async #saveLink() {
    this.#timer = undefined;
    const { state } = this.#store;
    // What has outgrown a link keeps its last one.
    const hash = await encodePermalink(state).catch(() => location.hash);
    if (state === this.#store.state) history.replaceState({}, "", hash);
  }

  /** Writes the draft if it has changed. */
  #saveDraft() {
    const changed = this.#timer !== undefined;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (!changed || !this.draft) return;
    if (saveDraft(this.draft, this.#store.state)) {
      this.#unsaved.delete(this.draft);
    } else {
      if (!this.#unsaved.has(this.draft)) this.#tell("This browser does not let the page keep your draft. Use Share.");
      this.#unsaved.set(this.draft, this.#store.state);
    }
    for (const listener of this.#onSave) listener();
  }
}

const findDraft = (id: string) => loadDrafts().find((draft) => draft.id === id)?.state;

const bareAddress = () => location.pathname + location.search;
