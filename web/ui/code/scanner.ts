// Splits a text into tokens for highlighting. It accepts anything; reading is the engine's job.
import type { Dialect } from "../../../wasm/js/types.ts";
import { notations } from "./notations.ts";

export type TokenKind = "keyword" | "constructor" | "function" | "variable" | "literal" | "comment" | "punctuation";

/** How a text is to be scanned. Literate Haskell marks its code in one of two ways. */
export interface Syntax {
  dialect: Dialect;
  literate?: "bird" | "latex";
}

export function syntaxOf(text: string, dialect: Dialect): Syntax {
  if (dialect !== "haskell") return { dialect };
  if (/^\\begin\{code\}/m.test(text)) return { dialect, literate: "latex" };
  return /^>/m.test(text.replace(/\{-[\s\S]*?(-\}|$)/g, "")) ? { dialect, literate: "bird" } : { dialect };
}

/** What carries over from one line to the next: the closing marks of the comments that are open. */
export type OpenComments = string[];

const [beginCode, endCode] = ["\\begin{code}", "\\end{code}"];

export const openAtStart = ({ literate }: Syntax): OpenComments => (literate === "latex" ? [beginCode] : []);

const blockComments = [
  { start: "{-", close: "-}", opensIn: ["haskell", "hll", "sll", "pot"], nestsIn: ["haskell", "hll", "sll", "pot"] },
  { start: "/*", close: "*/", opensIn: ["hll", "sll", "pot"], nestsIn: ["pot"] },
  { start: endCode, close: beginCode, opensIn: ["haskell"], nestsIn: [] },
];

/** A name. λ is a letter to Unicode, but not to us. */
export const namePattern = /(?!λ)[\p{L}_](?:(?!λ)[\p{L}\p{M}\p{N}_'′’])*/u;

export const operatorPattern = /[-!#$%&*+./<=>?@\\^|~:]+/u;

const name = new RegExp(namePattern, "uy");
const operator = new RegExp(operatorPattern, "uy");
const literal = /0[xo][\da-f]+|\d+(?:\.\d+)?(?:e-?\d+)?|'(?:\\.[\w^]*|[^\\'])'|"(?:\\.|[^\\"])*"?|‘.’|“[^”]*”?/iuy;
const space = /\s+/y;

function matchEnd(pattern: RegExp, line: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(line) ? pattern.lastIndex : 0;
}

/** Returns the end and the kind of the token at `start`, and updates `open`. Space has no kind. */
export function scan(line: string, start: number, open: OpenComments, syntax: Syntax): [number, TokenKind?] {
  const { dialect, literate } = syntax;
  if (literate === "bird" && start === 0) return line.startsWith(">") ? [1, "punctuation"] : [line.length, "comment"];
  const opens = blockComments.some((block) => line.startsWith(block.start, start) && block.opensIn.includes(dialect));
  if (open.length > 0 || opens) return [blockCommentEnd(line, start, open, dialect), "comment"];
  // In Haskell, dashes may be part of an operator.
  const symbol =
    dialect === "haskell" ? line.slice(start, matchEnd(operator, line, start)) : line.slice(start, start + 2);
  if (/^--+$/.test(symbol) || (symbol === "//" && dialect !== "haskell")) return [line.length, "comment"];
  let end = matchEnd(space, line, start);
  if (end) return [end];
  end = matchEnd(name, line, start);
  if (end) return [end, nameKind(line, start, end, syntax)];
  end = matchEnd(literal, line, start);
  if (end) return [end, "literal"];
  const text = (dialect === "haskell" && symbol) || String.fromCodePoint(line.codePointAt(start) ?? 0);
  return [start + text.length, text === "\\" || text === "λ" ? "keyword" : "punctuation"];
}

function nameKind(line: string, start: number, end: number, { dialect, literate }: Syntax): TokenKind {
  const text = line.slice(start, end);
  const isCall = dialect === "sll" && line[end] === "(";
  const inImport = dialect === "haskell" && /^(as|hiding|qualified)$/.test(text) && /^>?\s*import\b/.test(line);
  if (inImport || (notations[dialect].keywords.includes(text) && !isCall)) return "keyword";
  if (/^\p{Lu}/u.test(text)) return "constructor";
  const first = start === line.search(literate === "bird" ? /(?<=.)\S/ : /\S/);
  return first && defines(line.slice(end, end + 200), dialect) ? "function" : "variable";
}

/** Whether what follows the first name on a line is parameters and then `=`, or in Haskell a guard or a type. */
function defines(rest: string, dialect: Dialect): boolean {
  if (dialect !== "haskell") return /^[^=>→⇒\\λ;]*=(?![=>])/.test(rest);
  let flat = rest.replace(/'\\?.'|"(?:\\.|[^\\"])*"/g, "_");
  for (let depth = 0; depth < 4; depth++) flat = flat.replace(/[([{][^()[\]{}]*[)\]}]/g, "_");
  const [, parameters] = /^([\p{L}\p{N}\s_'@~!,]*)(?:=|::|\|)(?![-=>|<*+$&.])/u.exec(flat) ?? [];
  return parameters !== undefined && !/\b(let|where)\b/.test(parameters);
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
  const syntax = syntaxOf(text, dialect);
  const open = openAtStart(syntax);
  return text.split(/(?<=\n)/).map((whole, i, lines) => {
    const line = whole.replace(/\n$/, "");
    // A clause may have its first guard on the next line.
    const guarded = dialect === "haskell" && /^\s+\| /.test(lines[i + 1] ?? "") && /^\p{Ll}[^-]*$/u.test(line);
    const tokens: Token[] = [];
    for (let start = 0; start < line.length; ) {
      const [end, kind] = scan(line, start, open, syntax);
      tokens.push({
        text: line.slice(start, end),
        kind: guarded && start === 0 && kind === "variable" ? "function" : kind,
      });
      start = end;
    }
    if (line !== whole) tokens.push({ text: "\n" });
    return tokens;
  });
}
