import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { Tag } from "@lezer/highlight";
import type { Dialect } from "../../../wasm/js/types.ts";
import { type OpenComments, scan } from "../code/scanner.ts";

// The prefix keeps "constructor" apart from the property that every object has.
const classes = ["keyword", "constructor", "function", "variable", "literal", "comment", "punctuation"].map((kind) => ({
  class: `tok-${kind}`,
  tag: Tag.define(),
}));

const colours = syntaxHighlighting(HighlightStyle.define(classes));

/** Highlighting and comment marks for a notation. */
export function language(dialect: Dialect): Extension {
  const parser = StreamLanguage.define<OpenComments>({
    startState: () => [],
    copyState: (open) => [...open],
    token(stream, open) {
      const [end, kind] = scan(stream.string, stream.pos, open, dialect);
      stream.pos = end;
      return kind ? `tok-${kind}` : null;
    },
    tokenTable: Object.fromEntries(classes.map((style) => [style.class, style.tag])),
    languageData: { commentTokens: { line: "--" }, wordChars: "_'′" },
  });
  return [parser, colours];
}
