import type { State, View } from "./state.ts";

/** `whole` is set if a text was replaced as a whole, and not edited. */
type EditListener = (change: Partial<State>, whole: boolean) => void;

/** The page's one state. Controls write to it, and whatever shows it listens. */
export class Store {
  #state: State;
  readonly #onLoad: ((state: State) => void)[] = [];
  readonly #onEdit: EditListener[] = [];

  constructor(state: State) {
    this.#state = state;
  }

  get state(): State {
    return this.#state;
  }

  /** Turns to another program: an example, a link, a draft. */
  load(state: State) {
    this.#state = state;
    for (const listener of this.#onLoad) listener(state);
  }

  /** Changes part of the present one. */
  edit(change: Partial<State>, whole = false) {
    this.#state = { ...this.#state, ...change };
    for (const listener of this.#onEdit) listener(change, whole);
  }

  editView(change: View) {
    this.edit({ view: { ...this.#state.view, ...change } });
  }

  onLoad(listener: (state: State) => void) {
    this.#onLoad.push(listener);
  }

  onEdit(listener: EditListener) {
    this.#onEdit.push(listener);
  }

  /** Listens to loads and edits alike. */
  onChange(listener: (state: State) => void) {
    this.onLoad(listener);
    this.onEdit(() => listener(this.#state));
  }
}
