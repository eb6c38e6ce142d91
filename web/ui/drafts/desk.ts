// One tab's dealings with the drafts. Every edit is saved at once, under three rules:
//
//   - A draft is written over only by a text that was made from it. Otherwise the text becomes a new draft.
//   - Nothing is deleted but by the user.
//   - What storage refuses stays in the tab and is listed as unsaved, until a later try succeeds.
import type { State } from "../state/state.ts";
import { type Draft, newDraftId, workOf } from "./draft.ts";
import type { Shelf } from "./shelf.ts";

/** A draft as this tab holds it. */
interface Copy {
  draft: Draft;
  /** The work that was on the shelf when this tab last read or wrote it. */
  base?: string;
}

/** Why the text on screen has become a new draft: its draft was changed elsewhere, or it replaced all of another. */
type News = "forked" | "replaced";

type Listener = (news?: News) => void;

export class Desk {
  /** Whether the open draft's text was typed in this tab, and not only shown in it. */
  typedHere = false;

  readonly #shelf: Shelf;
  readonly #unsaved = new Set<Copy>();
  readonly #listeners: Listener[] = [];
  #open?: Copy;
  #news?: News;

  constructor(shelf: Shelf) {
    this.#shelf = shelf;
  }

  /** The draft on screen, if what is on screen is one. */
  get current(): Draft | undefined {
    return this.#open?.draft;
  }

  get unsaved(): Draft[] {
    return Array.from(this.#unsaved, ({ draft }) => draft);
  }

  /** Every draft, the newest first. */
  list(): Draft[] {
    const stored = this.#shelf.list().filter(({ id }) => !this.#unsavedCopy(id));
    return [...this.unsaved, ...stored].sort((a, b) => b.saved - a.saved);
  }

  get(id: string): Draft | undefined {
    return this.#unsavedCopy(id)?.draft ?? this.#shelf.get(id);
  }

  onChange(listener: Listener) {
    this.#listeners.push(listener);
  }

  /** Turns to a draft, or to none. One that is not on the shelf gets there with its first edit. */
  open(draft: Draft | undefined, typedHere = false) {
    this.#protect();
    this.#open = draft && (this.#unsavedCopy(draft.id) ?? { draft, base: workOf(draft.state) });
    this.typedHere = typedHere;
    this.#news = undefined;
    this.#announce();
  }

  /** Turns to a new draft. An empty one is not worth a place on the shelf yet. */
  start(state: State, name?: string) {
    this.#begin(state, name);
    this.#announce();
  }

  /** Gives a text that replaces all of the open draft's a draft of its own. */
  replace(state: State) {
    const kept = this.current?.state.source;
    this.#begin(state);
    if (kept) this.#news = "replaced";
    this.#announce();
  }

  /** Saves a new state of the open draft. */
  edit(state: State) {
    const copy = this.#open;
    if (!copy) return;
    const typed = workOf(state) !== workOf(copy.draft.state);
    copy.draft = { ...copy.draft, state, saved: typed ? Date.now() : copy.draft.saved };
    this.typedHere ||= typed;
    if (typed || this.#unsaved.has(copy)) this.#save(copy);
    else this.#saveChoices(copy);
    this.#announce();
  }

  /** Takes in what another tab did to the shelf. It may have changed the open draft, or made room. */
  reconcile() {
    this.#protect();
    for (const copy of [...this.#unsaved]) this.#save(copy);
    this.#announce();
  }

  /** Returns whether the name could be kept. */
  rename(id: string, name: string | undefined): boolean {
    const stored = this.#shelf.get(id);
    const kept = !stored || this.#shelf.put({ ...stored, name });
    for (const copy of [this.#open, ...this.#unsaved]) {
      if (kept && copy?.draft.id === id) copy.draft = { ...copy.draft, name };
    }
    this.#announce();
    return kept;
  }

  /** Deletes a draft, and returns what undoes that. */
  delete(id: string): () => void {
    const unsaved = this.#unsavedCopy(id);
    const stored = this.#shelf.get(id);
    if (unsaved) this.#unsaved.delete(unsaved);
    if (this.current?.id === id) this.#open = undefined;
    // What another tab has saved under this id is not the text that the user saw in the list.
    if (!unsaved || !this.#changedElsewhere(unsaved)) this.#shelf.remove(id);
    this.reconcile();
    return () => {
      const copy = unsaved ?? (stored && { draft: stored });
      if (copy) this.#save(copy);
      this.#announce();
    };
  }

  #begin(state: State, name?: string) {
    this.#protect();
    this.#open = { draft: { id: newDraftId(), name, saved: Date.now(), state } };
    this.typedHere = true;
    this.#news = undefined;
    if (state.source !== "" || name || state.files) this.#save(this.#open);
  }

  /** A text that was typed here must outlive the changes that another tab makes to its draft. */
  #protect() {
    if (this.#open && this.typedHere && this.#changedElsewhere(this.#open)) this.#save(this.#open);
  }

  #changedElsewhere({ draft, base }: Copy): boolean {
    const stored = this.#shelf.get(draft.id);
    return stored !== undefined && ![base, workOf(draft.state)].includes(workOf(stored.state));
  }

  #save(copy: Copy) {
    if (this.#changedElsewhere(copy)) {
      const { name } = copy.draft;
      copy.draft = { ...copy.draft, id: newDraftId(), name: name && `${name} (copy)` };
      if (copy === this.#open) this.#news = "forked";
    }
    if (this.#put(copy)) this.#unsaved.delete(copy);
    else this.#unsaved.add(copy);
  }

  /** A choice, such as a strategy or a panel, is worth neither a new draft nor a warning. */
  #saveChoices(copy: Copy) {
    if (this.#shelf.get(copy.draft.id) && !this.#changedElsewhere(copy)) this.#put(copy);
  }

  #put(copy: Copy): boolean {
    // Another tab may have renamed it.
    const { name, original } = this.#shelf.get(copy.draft.id) ?? copy.draft;
    copy.draft = { ...copy.draft, name, original };
    const fitted = this.#shelf.put(copy.draft);
    if (fitted) copy.base = workOf(copy.draft.state);
    return fitted;
  }

  #unsavedCopy(id: string): Copy | undefined {
    return [...this.#unsaved].find(({ draft }) => draft.id === id);
  }

  #announce() {
    const news = this.#news;
    this.#news = undefined;
    for (const listener of this.#listeners) listener(news);
  }
}
