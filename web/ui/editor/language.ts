import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { Tag } from "@lezer/highlight";
import { type OpenComments, openAtStart, type Syntax, scan } from "../code/scanner.ts";

// The prefix keeps "constructor" apart from the property that every object has.
const classes = ["keyword", "constructor", "function", "variable", "literal", "comment", "punctuation"].map((kind) => ({
  class: `tok-${kind}`,
  tag: Tag.define(),
}));

const colours = syntaxHighlighting(HighlightStyle.define(classes));

/** Highlighting and comment marks for a notation. */
export function language(syntax: Syntax): Extension {
  const parser = StreamLanguage.define<OpenComments>({
    startState: () => openAtStart(syntax),
    copyState: (open) => [...open],
    token(stream, open) {
      const [end, kind] = scan(stream.string, stream.pos, open, syntax);
      stream.pos = end;
      return kind ? `tok-${kind}` : null;
    },
    tokenTable: Object.fromEntries(classes.map((style) => [style.class, style.tag])),
    languageData: { commentTokens: { line: "--" }, wordChars: "_'′" },
  });
  return [parser, colours];
}
