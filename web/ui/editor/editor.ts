// CodeMirror, set up for our notations. Tab is left to the browser, so it never traps the keyboard.
import { defaultKeymap, history, historyKeymap, redoDepth, undoDepth } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import type { Diagnostic, Place } from "../../../wasm/js/types.ts";
import { type Syntax, syntaxOf } from "../code/scanner.ts";
import { sameJSON } from "../site/json.ts";
import { assistance, type Vocabulary } from "./assistance.ts";
import { language } from "./language.ts";
import { light, lighting } from "./lighting.ts";
import { range } from "./positions.ts";
import { replacesAll } from "./replacing.ts";
import { theme } from "./theme.ts";

/** The engine's name for the program's own text, among its files. */
export const mainFile = "";

export interface Problem extends Diagnostic {
  severity: "error" | "warning";
}

/** How many texts keep their undo history while they are out of sight. */
const remembered = 50;

/** One view, which shows one of several named texts at a time. Each keeps its own undo history. */
export class Editor {
  readonly #view: EditorView;
  readonly #extensions: Extension;
  readonly #notation = new Compartment();
  /** The texts that were shown before, by their content, the latest last. */
  readonly #left = new Map<string, EditorState>();
  #name = mainFile;
  #vocabulary: Vocabulary = { dialect: "hll", names: [], library: [], types: [] };
  #typed = false;
  /** How much the browser had selected at the last input. CodeMirror hears of a selection only a moment later. */
  #selected = 0;
  #syntax: Syntax = { dialect: "hll" };
  #language = language(this.#syntax);

  /** `whole` tells an edit that replaced all of a text. */
  constructor(parent: HTMLElement, onEdit: (name: string, text: string, whole: boolean) => void) {
    this.#extensions = [
      lineNumbers(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      history(),
      bracketMatching(),
      assistance(() => (this.#name === mainFile ? this.#vocabulary : { ...this.#vocabulary, types: [] })),
      lighting,
      theme,
      // Mod-Enter belongs to the page.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
      EditorState.tabSize.of(8),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
      // The page opens dropped files; CodeMirror would paste them.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.domEventObservers({
        beforeinput: () => {
          this.#selected = String(getSelection()).length;
        },
      }),
      EditorView.updateListener.of(({ docChanged, transactions }) => {
        if (!docChanged) return;
        this.#typed = true;
        this.#vocabulary = { ...this.#vocabulary, types: [] };
        const whole = transactions.some((transaction) => replacesAll(transaction, this.#selected));
        this.#selected = 0;
        onEdit(this.#name, this.text, whole);
      }),
    ];
    parent.replaceChildren();
    this.#view = new EditorView({ parent });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** Turns to another program, and shows its main file. */
  reset(text: string, dialect = this.#vocabulary.dialect) {
    this.#vocabulary = { dialect, names: [], library: [], types: [] };
    this.show(mainFile, text);
  }

  /** Turns to another text. If that was shown before, it is as it was left. */
  show(name: string, text: string) {
    const { state } = this.#view;
    if (undoDepth(state) + redoDepth(state) + state.selection.main.head > 0) this.#left.set(this.text, state);
    const [oldest = ""] = this.#left.keys();
    if (this.#left.size > remembered) this.#left.delete(oldest);
    this.#name = name;
    this.#view.setState(this.#left.get(text) ?? this.#stateOf(text));
    this.#left.delete(text);
    this.#chooseLanguage();
    this.#view.dispatch(setDiagnostics(this.#view.state, []), { effects: this.#notation.reconfigure(this.#language) });
  }

  setVocabulary(vocabulary: Vocabulary) {
    this.#vocabulary = vocabulary;
    if (this.#chooseLanguage()) this.#view.dispatch({ effects: this.#notation.reconfigure(this.#language) });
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

  light(places: Place[]) {
    light(this.#view, places);
  }

  goTo(place: Place) {
    this.#view.dispatch({ selection: { anchor: range(this.#view.state.doc, place).from }, scrollIntoView: true });
    this.#view.focus();
  }

  /** Returns whether the text is now to be highlighted in another way. */
  #chooseLanguage(): boolean {
    const syntax = syntaxOf(this.text, this.#vocabulary.dialect);
    if (sameJSON(syntax, this.#syntax)) return false;
    this.#syntax = syntax;
    this.#language = language(syntax);
    return true;
  }

  #stateOf(doc: string): EditorState {
    return EditorState.create({ doc, extensions: [this.#extensions, this.#notation.of(this.#language)] });
  }
}
