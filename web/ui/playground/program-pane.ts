// The editor, the files that the program imports, and the problems in them.

import type { Diagnostic, Dialect, LibraryName, Name, Place, Summary } from "../../../wasm/js/types.ts";
import { notations } from "../code/notations.ts";
import { Editor, mainFile, type Problem } from "../editor/editor.ts";
import { byId, element, fill, prose } from "../site/dom.ts";
import { asDialect } from "../state/state.ts";
import type { Store } from "../state/store.ts";
import { withoutFlag } from "./format.ts";
import { action, notice } from "./notices.ts";
import { focusGoal } from "./toolbar.ts";

/** The engine's name for the goal typed in the options. */
const goalField = "<goal>";

const listed = 30;

export class ProgramPane {
  readonly #store: Store;
  readonly #editor: Editor;
  #file = mainFile;
  #problems: Problem[] = [];
  #names: Name[] = [];
  #library: LibraryName[] = [];

  constructor(store: Store) {
    this.#store = store;
    this.#editor = new Editor(byId("editor"), (file, text, whole) =>
      store.edit(file === mainFile ? { source: text } : { files: { ...store.state.files, [file]: text } }, whole),
    );
    store.onLoad(({ source, dialect }) => {
      this.#file = mainFile;
      this.#names = [];
      this.#library = [];
      this.#editor.reset(source, dialect);
      fill(byId("instead"));
      fill(byId("outline"));
      this.#listFiles();
      this.showProblems([], []);
    });
    store.onEdit((change) => {
      if (!("files" in change)) return;
      if (this.#editor.text !== this.#textOf(this.#file)) this.#turnTo(mainFile);
      this.#listFiles();
    });
  }

  /** Takes in what the engine has read. What a text with errors does not tell stays as it was. */
  showSummary({ dialect, errors, inputs, functions, constructors, library = [], types }: Summary, instead?: Dialect) {
    if (errors.length === 0 || functions.length > 0) this.#names = [...functions, ...constructors, ...inputs];
    if (dialect !== "haskell" || library.length > 0) this.#library = library;
    this.#editor.setVocabulary({ dialect, names: this.#names, library: this.#library, types });
    const other =
      instead && notice("", `This text has no errors as ${notations[instead].label}.`, this.#switchTo(instead));
    fill(byId("instead"), other);
    const unknowns = `input${inputs.length > 1 ? "s" : ""} ${inputs.map(({ name }) => name).join(", ")}`;
    byId("outline").textContent = notations[dialect].label + (inputs.length > 0 ? ` · ${unknowns}` : "");
  }

  showProblems(errors: Diagnostic[], warnings: Diagnostic[]) {
    if (this.#problems.length + errors.length + warnings.length === 0) return;
    this.#problems = [
      ...errors.map((error): Problem => ({ ...error, message: withoutFlag(error), severity: "error" })),
      ...warnings.map((warning): Problem => ({ ...warning, message: withoutFlag(warning), severity: "warning" })),
    ];
    const more = this.#problems.length - listed;
    fill(
      byId("problems"),
      ...this.#problems.slice(0, listed).map((problem) => this.#problemRow(problem)),
      more > 0 && element("p", { className: "notice" }, `and ${more} more`),
    );
    this.#mark();
  }

  #problemRow(problem: Problem): HTMLElement {
    const { severity, file, line, column, message, excerpt } = problem;
    if (problem.note) return notice("", `${message}.`);
    const label = [
      severity === "error" ? "Error" : "Warning",
      file && `in ${file}`,
      line > 0 && `at ${line}:${column}`,
    ];
    const text = element(
      "button",
      { className: "problem", onclick: () => this.goTo(problem) },
      element("strong", {}, label.filter(Boolean).join(" ")),
      " ",
      ...prose(message),
      severity === "error" && excerpt && element("code", { className: "excerpt", ariaHidden: "true" }, excerpt),
    );
    return element("div", { className: `problem-row ${severity}` }, text, this.#remedy(problem));
  }

  /** What stands for the flag that the engine recommends. */
  #remedy({ flag }: Problem): HTMLElement | undefined {
    if (flag === "--goal") return action("Give a goal", focusGoal);
    const dialect = asDialect(flag?.replace("--dialect ", ""));
    return dialect && this.#switchTo(dialect);
  }

  #switchTo(dialect: Dialect): HTMLElement {
    return action(`Read as ${notations[dialect].label}`, () => this.#store.edit({ dialect }));
  }

  /** Lights those of the places that are in the file on screen. */
  light(places: Place[]) {
    this.#editor.light(places.filter(({ file = mainFile }) => file === this.#file));
  }

  goTo(place: Place) {
    const { file = mainFile } = place;
    if (file === goalField) return focusGoal();
    if (this.#textOf(file) === undefined) return;
    this.#turnTo(file);
    this.#editor.goTo(place);
  }

  #mark() {
    const here = this.#problems.filter(({ file = mainFile, line }) => file === this.#file && line > 0);
    this.#editor.mark(here.filter(({ note }) => !note));
  }

  #textOf(file: string): string | undefined {
    const { source, files } = this.#store.state;
    return file === mainFile ? source : files?.[file];
  }

  #turnTo(file: string) {
    if (file === this.#file) return;
    this.#file = file;
    this.#editor.show(file, this.#textOf(file) ?? "");
    this.#mark();
    this.#listFiles();
  }

  #listFiles() {
    const strip = byId("files");
    const hadFocus = strip.contains(document.activeElement);
    const imports = Object.keys(this.#store.state.files ?? {});
    const tabs = [mainFile, ...imports].map((file) => {
      const ariaPressed = String(file === this.#file);
      return element("button", { className: "quiet", ariaPressed, onclick: () => this.#turnTo(file) }, file || "main");
    });
    const remove = element("button", { className: "quiet remove", onclick: () => this.#remove() }, "Remove file");
    fill(strip, ...tabs, this.#file !== mainFile && remove);
    strip.hidden = imports.length === 0;
    if (hadFocus) strip.querySelector<HTMLElement>("[aria-pressed=true]")?.focus();
  }

  /** The editor cannot undo this, so a draft is kept as it was. */
  #remove() {
    const { [this.#file]: _, ...files } = this.#store.state.files ?? {};
    this.#store.edit({ files }, true);
  }
}
