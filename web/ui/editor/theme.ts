import { EditorView } from "@codemirror/view";

const wavy = (colour: string) => ({
  backgroundImage: "none",
  textDecoration: `underline wavy var(${colour}) 1px`,
  textDecorationSkipInk: "none",
  textUnderlineOffset: "3px",
});

/** The editor in the site's tokens, which follow the theme by themselves. */
export const theme = EditorView.theme({
  "&": { height: "100%", fontSize: "var(--size-code)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--font-code)", fontVariantLigatures: "none", lineHeight: "var(--leading-code)" },
  ".cm-content": { padding: "0.625rem 0", caretColor: "var(--text)", outline: "none" },
  ".cm-line": { padding: "0 0.75rem 0 0.375rem" },
  ".cm-gutters": { border: "none", background: "var(--surface)", color: "var(--text-muted)" },
  ".cm-lineNumbers .cm-gutterElement": {
    minWidth: "2.375rem",
    padding: "0 0.5rem",
    fontSize: "0.75rem",
    lineHeight: "calc(var(--size-code) * var(--leading-code))",
  },
  ".cm-activeLineGutter": { background: "none" },
  "&.cm-focused .cm-activeLineGutter": { color: "var(--accent)", fontWeight: "700" },
  "&.cm-focused .cm-matchingBracket": { background: "var(--selection)" },
  "&.cm-focused .cm-nonmatchingBracket": { background: "var(--bad-soft)" },
  ".cm-specialChar": { color: "var(--bad)" },
  ".cm-lintRange-error": wavy("--bad"),
  ".cm-lintRange-warning": wavy("--warn"),
  ".cm-diagnostic": { maxWidth: "36rem", padding: "0.25rem 0.625rem", fontFamily: "var(--font-text)" },
  ".cm-diagnostic-error": { borderLeft: "3px solid var(--bad)" },
  ".cm-diagnostic-warning": { borderLeft: "3px solid var(--warn)" },
  ".cm-tooltip": {
    overflow: "hidden",
    border: "1px solid var(--border)",
    borderRadius: "var(--radius)",
    background: "var(--surface-raised)",
    boxShadow: "var(--shadow)",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--font-code)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "0.25rem 0.625rem" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--accent-soft)", color: "var(--text)" },
  ".cm-completionMatchedText": { fontWeight: "700", textDecoration: "none" },
  ".cm-completionDetail": { marginLeft: "1rem", color: "var(--text-muted)", fontStyle: "normal" },
  ".type-tooltip": { display: "block", maxWidth: "36rem", padding: "0.25rem 0.625rem" },
  ".type-tooltip a": { display: "block", width: "fit-content", fontSize: "var(--size-small)" },
});
