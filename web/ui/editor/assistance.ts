// Completion and types on hover, from the names of the last text that the engine could read.
import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";
import { type EditorView, hoverTooltip, type Tooltip } from "@codemirror/view";
import type { Dialect, Name, TypedRange } from "../../../wasm/js/types.ts";
import { highlight } from "../code/highlight.ts";
import { keywords, namePattern } from "../code/scanner.ts";
import { element } from "../site/dom.ts";
import { offset } from "./positions.ts";

export interface Vocabulary {
  dialect: Dialect;
  names: Name[];
  /** The types at places in the text, for as long as it is unchanged. */
  types: TypedRange[];
}

export function assistance(vocabulary: () => Vocabulary): Extension {
  return [
    autocompletion({ icons: false, override: [(context) => complete(context, vocabulary())] }),
    hoverTooltip((view, position, side) => describe(view, position, side, vocabulary()), { hideOnChange: true }),
  ];
}

/** The name that touches a position, unless it is in a comment or a string. */
function nameAt(state: EditorState, position: number, side: -1 | 1) {
  if (/comment|literal/.test(syntaxTree(state).resolveInner(position, side).name)) return undefined;
  const line = state.doc.lineAt(position);
  for (const { 0: text, index } of line.text.matchAll(new RegExp(namePattern, "gu"))) {
    const from = line.from + index;
    if (from <= position && position <= from + text.length) return { from, to: from + text.length, text };
  }
  return undefined;
}

function complete({ state, pos, explicit }: CompletionContext, vocabulary: Vocabulary): CompletionResult | null {
  const from = nameAt(state, pos, -1)?.from ?? pos;
  const typed = state.sliceDoc(from, pos);
  const { dialect, names } = vocabulary;
  // Enter accepts a completion, so none is pressed on what may be a whole short variable or keyword.
  const mayBeWhole = typed.length < 3 || keywords[dialect].includes(typed) || names.some((n) => n.name === typed);
  if (mayBeWhole && !explicit) return null;
  const options = names.filter(({ name }) => name.startsWith(typed));
  return { from, options: options.map(({ name, type }) => ({ label: name, detail: type })) };
}

function describe(view: EditorView, position: number, side: -1 | 1, vocabulary: Vocabulary): Tooltip | null {
  const word = nameAt(view.state, position, side);
  if (!word) return null;
  const { doc } = view.state;
  const line = doc.lineAt(position).number;
  const here = vocabulary.types.find((place) => place.line === line && offset(doc, line, place.column) === word.from);
  const type = (here ?? vocabulary.names.find(({ name }) => name === word.text))?.type;
  if (!type) return null;
  const dom = element(
    "code",
    { className: "type-tooltip", role: "tooltip" },
    highlight(`${word.text} :: ${type}`, "hll"),
  );
  return { pos: word.from, end: word.to, above: true, create: () => ({ dom }) };
}
