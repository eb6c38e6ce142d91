// Completion, types on hover and the way to the library, from the names of the last text that the engine could read.
import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import type { Dialect, LibraryName, Name, TypedRange } from "../../../wasm/js/types.ts";
import { highlight } from "../code/highlight.ts";
import { notations } from "../code/notations.ts";
import { namePattern, operatorPattern } from "../code/scanner.ts";
import { siteURL } from "../site/assets.ts";
import { element } from "../site/dom.ts";
import { offset } from "./positions.ts";

export interface Vocabulary {
  dialect: Dialect;
  /** The program's own. They win over the library's. */
  names: Name[];
  library: LibraryName[];
  /** The types at places in the text, for as long as it is unchanged. */
  types: TypedRange[];
}

export function assistance(vocabulary: () => Vocabulary): Extension {
  const jump = ({ state }: EditorView, position: number | null) => {
    const word = position === null ? undefined : (wordAt(state, position, 1) ?? wordAt(state, position, -1));
    const found = word && fromLibrary(word.text, vocabulary());
    if (found) window.open(sourceAddress(found));
    return Boolean(found);
  };
  return [
    autocompletion({ icons: false, override: [(context) => complete(context, vocabulary())] }),
    hoverTooltip((view, position, side) => describe(view, position, side, vocabulary()), { hideOnChange: true }),
    keymap.of([{ key: "F12", run: (view) => jump(view, view.state.selection.main.head) }]),
    EditorView.domEventHandlers({
      mousedown: (event, view) =>
        event.button === 0 && (event.ctrlKey || event.metaKey) && jump(view, view.posAtCoords(event)),
    }),
  ];
}

const words = new RegExp(`${namePattern.source}|${operatorPattern.source}`, "gu");

const isOperator = (word: string) => !namePattern.test(word);

/** The name or the operator on one side of a position, unless it is in a comment or a string. */
function wordAt(state: EditorState, position: number, side: -1 | 1) {
  if (/comment|literal/.test(syntaxTree(state).resolveInner(position, side).name)) return undefined;
  const line = state.doc.lineAt(position);
  const letter = side < 0 ? position - 1 : position;
  for (const { 0: text, index } of line.text.matchAll(words)) {
    const from = line.from + index;
    if (from <= letter && letter < from + text.length) return { from, to: from + text.length, text };
  }
  return undefined;
}

function fromLibrary(word: string, { names, library }: Vocabulary): LibraryName | undefined {
  return names.some(({ name }) => name === word) ? undefined : library.find(({ name }) => name === word);
}

const sourceAddress = ({ module, line }: LibraryName) => new URL(`reference/library/${module}/#L${line}`, siteURL).href;

function complete({ state, pos, explicit }: CompletionContext, vocabulary: Vocabulary): CompletionResult | null {
  const word = wordAt(state, pos, -1);
  const from = word && !isOperator(word.text) ? word.from : pos;
  const typed = state.sliceDoc(from, pos);
  const { dialect, names, library } = vocabulary;
  const starts = ({ name }: Name) => name.startsWith(typed) && !isOperator(name);
  const own = names.filter(starts);
  const known = [...own, ...library.filter((each) => starts(each) && fromLibrary(each.name, vocabulary))];
  // Enter accepts a completion, so none is pressed on what may be whole: a keyword, or a short or local variable.
  const elsewhere = () =>
    state.doc
      .toString()
      .match(words)
      ?.filter((other) => other === typed) ?? [];
  const mayBeWhole =
    typed.length < 3 ||
    notations[dialect].keywords.includes(typed) ||
    known.some(({ name }) => name === typed) ||
    elsewhere().length > 1;
  if (mayBeWhole && !explicit) return null;
  return { from, options: known.map(({ name, type }, i) => ({ label: name, detail: type, boost: +(i < own.length) })) };
}

function describe(view: EditorView, position: number, side: -1 | 1, vocabulary: Vocabulary): Tooltip | null {
  const word = wordAt(view.state, position, side);
  if (!word) return null;
  const { doc } = view.state;
  const line = doc.lineAt(position).number;
  const here = vocabulary.types.find((place) => place.line === line && offset(doc, line, place.column) === word.from);
  const imported = fromLibrary(word.text, vocabulary);
  const type = (here ?? imported ?? vocabulary.names.find(({ name }) => name === word.text))?.type;
  if (!type) return null;
  const signature = `${isOperator(word.text) ? `(${word.text})` : word.text} :: ${type}`;
  const dom = element(
    "div",
    { className: "type-tooltip", role: "tooltip" },
    element("code", {}, highlight(signature, vocabulary.dialect === "haskell" ? "haskell" : "hll")),
    imported && element("a", { href: sourceAddress(imported), target: "_blank" }, `Source in ${imported.module}`),
  );
  return { pos: word.from, end: word.to, above: true, create: () => ({ dom }) };
}
