// CodeMirror, set up for our notations. Tab is left to the browser, so it never traps the keyboard.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import type { Diagnostic, Dialect } from "../../../wasm/js/types.ts";
import { assistance, type Vocabulary } from "./assistance.ts";
import { language } from "./language.ts";
import { range } from "./positions.ts";
import { theme } from "./theme.ts";

/** The engine's name for the program's own text, among its files. */
export const mainFile = "";

export interface Problem extends Diagnostic {
  severity: "error" | "warning";
}

/** One view, which shows one of several named texts at a time. Each keeps its own undo history. */
export class Editor {
  readonly #view: EditorView;
  readonly #extensions: Extension;
  readonly #notation = new Compartment();
  readonly #hidden = new Map<string, EditorState>();
  #name = mainFile;
  #vocabulary: Vocabulary = { dialect: "hll", names: [], types: [] };
  #typed = false;
  #language = language("hll");

  constructor(parent: HTMLElement, onEdit: (name: string, text: string) => void) {
    this.#extensions = [
      lineNumbers(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      history(),
      bracketMatching(),
      assistance(() => (this.#name === mainFile ? this.#vocabulary : { ...this.#vocabulary, types: [] })),
      theme,
      // Mod-Enter belongs to the page.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
      EditorState.tabSize.of(8),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
      // The page opens dropped files; CodeMirror would paste them.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.updateListener.of(({ docChanged }) => {
        if (!docChanged) return;
        this.#typed = true;
        this.#vocabulary = { ...this.#vocabulary, types: [] };
        onEdit(this.#name, this.text);
      }),
    ];
    parent.replaceChildren();
    this.#view = new EditorView({ parent });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** Forgets every text, and shows this one as the main file. */
  reset(text: string) {
    this.#hidden.clear();
    this.#name = mainFile;
    this.#vocabulary = { ...this.#vocabulary, names: [], types: [] };
    this.#view.setState(this.#stateOf(text));
  }

  /** Turns to another text, as it was left if it has not changed since. */
  show(name: string, text: string) {
    this.#hidden.set(this.#name, this.#view.state);
    const left = this.#hidden.get(name);
    this.#name = name;
    this.#view.setState(left?.doc.toString() === text ? left : this.#stateOf(text));
    this.#view.dispatch({ effects: this.#notation.reconfigure(this.#language) });
  }

  setVocabulary(vocabulary: Vocabulary) {
    this.#setDialect(vocabulary.dialect);
    this.#vocabulary = vocabulary;
  }

  /** Underlines problems in the text that is shown. */
  mark(problems: Problem[]) {
    const { state } = this.#view;
    const marks = problems.map(({ severity, message, ...place }) => ({
      severity,
      message,
      ...range(state.doc, place),
    }));
    this.#view.dispatch(setDiagnostics(state, marks));
    // The list of problems takes its room from the editor, and must not push the line being typed out of sight.
    if (this.#view.hasFocus && this.#typed) this.#view.dispatch({ scrollIntoView: true });
    this.#typed = false;
  }

  goTo(place: Diagnostic) {
    this.#view.dispatch({ selection: { anchor: range(this.#view.state.doc, place).from }, scrollIntoView: true });
    this.#view.focus();
  }

  #setDialect(dialect: Dialect) {
    if (dialect === this.#vocabulary.dialect) return;
    this.#language = language(dialect);
    this.#view.dispatch({ effects: this.#notation.reconfigure(this.#language) });
  }

  #stateOf(doc: string): EditorState {
    return EditorState.create({ doc, extensions: [this.#extensions, this.#notation.of(this.#language)] });
  }
}
