// Splits the three notations into tokens for highlighting. It accepts anything; reading is the engine's job.
import type { Dialect } from "../../../wasm/js/types.ts";

export type TokenKind = "keyword" | "constructor" | "function" | "variable" | "literal" | "comment" | "punctuation";

/** What carries over from one line to the next: the closing marks of the comments that are open. */
export type OpenComments = string[];

export const keywords: Record<Dialect, string[]> = {
  hll: ["case", "data", "else", "if", "in", "let", "letrec", "of", "then", "where"],
  sll: ["else", "if", "then", "where"],
  pot: ["case", "import", "in", "let", "of"],
};

const blockComments = [
  { start: "{-", close: "-}", nestsIn: ["hll", "sll", "pot"] },
  { start: "/*", close: "*/", nestsIn: ["pot"] },
];

/** A name. λ is a letter to Unicode, but not to us. */
export const namePattern = /(?!λ)[\p{L}_](?:(?!λ)[\p{L}\p{M}\p{N}_'′’])*/u;

const name = new RegExp(namePattern, "uy");
const literal = /\d+|'(?:\\.|[^\\'])'|"(?:\\.|[^\\"])*"?|‘.’|“[^”]*”?/uy;
const space = /\s+/y;
/** What stands between a function's name and its `=`. */
const parameters = /[^=>→⇒\\λ;]{0,200}=(?![=>])/y;

function matchEnd(pattern: RegExp, line: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(line) ? pattern.lastIndex : 0;
}

/** Returns the end and the kind of the token at `start`, and updates `open`. Space has no kind. */
export function scan(line: string, start: number, open: OpenComments, dialect: Dialect): [number, TokenKind?] {
  if (open.length > 0 || blockComments.some((comment) => line.startsWith(comment.start, start))) {
    return [blockCommentEnd(line, start, open, dialect), "comment"];
  }
  if (line.startsWith("--", start) || line.startsWith("//", start)) return [line.length, "comment"];
  let end = matchEnd(space, line, start);
  if (end) return [end];
  end = matchEnd(name, line, start);
  if (end) return [end, nameKind(line, start, end, dialect)];
  end = matchEnd(literal, line, start);
  if (end) return [end, "literal"];
  const character = String.fromCodePoint(line.codePointAt(start) ?? 0);
  return [start + character.length, "\\λ".includes(character) ? "keyword" : "punctuation"];
}

function nameKind(line: string, start: number, end: number, dialect: Dialect): TokenKind {
  const text = line.slice(start, end);
  const isCall = dialect === "sll" && line[end] === "(";
  if (keywords[dialect].includes(text) && !isCall) return "keyword";
  if (/^\p{Lu}/u.test(text)) return "constructor";
  return start === line.search(/\S/) && matchEnd(parameters, line, end) ? "function" : "variable";
}

function blockCommentEnd(line: string, start: number, open: OpenComments, dialect: Dialect): number {
  let at = start;
  do {
    const close = open.at(-1);
    const opened = blockComments.find(
      (comment) =>
        line.startsWith(comment.start, at) &&
        (!close || (comment.close === close && comment.nestsIn.includes(dialect))),
    );
    if (opened) open.push(opened.close);
    const closed = !opened && close && line.startsWith(close, at) ? open.pop() : undefined;
    at += (opened?.start ?? closed)?.length ?? 1;
  } while (open.length > 0 && at < line.length);
  return at;
}

export interface Token {
  text: string;
  kind?: TokenKind;
}

/** The tokens of a whole text, line by line. Joined, they are the text again. */
export function tokenLines(text: string, dialect: Dialect): Token[][] {
  const open: OpenComments = [];
  return text.split(/(?<=\n)/).map((whole) => {
    const line = whole.replace(/\n$/, "");
    const tokens: Token[] = [];
    for (let start = 0; start < line.length; ) {
      const [end, kind] = scan(line, start, open, dialect);
      tokens.push({ text: line.slice(start, end), kind });
      start = end;
    }
    if (line !== whole) tokens.push({ text: "\n" });
    return tokens;
  });
}
