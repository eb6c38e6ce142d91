// Lines up two texts, and finds the tokens in which they differ.
import { diffArrays } from "diff";

/** A text as lines of tokens. */
export type Lines = string[][];

/** What the two texts have at one height: so many lines of each. */
export interface Stretch {
  lines: [number, number];
  /** Absent if the lines are the same. For each side, whether each token is missing from the other. */
  marks?: [boolean[], boolean[]];
}

/** Past this many edits two stretches have too little in common for marks to help, and all is marked. */
const maxEditLength = 1500;

const isBlank = (token: string) => token.trim() === "";

/** Paragraphs are matched first, which keeps a function beside its counterpart, and then their lines. */
export function differences(left: Lines, right: Lines): Stretch[] {
  const [ours = [], theirs = []] = [left, right].map((text) =>
    paragraphs(text).map((lines) => ({ lines, pairs: pairsOf(lines.flat()) })),
  );
  return runs(ours, theirs, (a, b) => resemble(a.pairs, b.pairs)).flatMap(([a, b]) =>
    Array.from({ length: Math.max(a.length, b.length) }, (_, i) => stretches(a[i]?.lines, b[i]?.lines)).flat(),
  );
}

function stretches(left: Lines = [], right: Lines = []): Stretch[] {
  const text = (...lines: Lines) => lines.flat().join("").trimEnd();
  return runs(left, right, (a, b) => text(a) === text(b)).map(([a, b]): Stretch => {
    const lines: Stretch["lines"] = [a.length, b.length];
    return text(...a) === text(...b) ? { lines } : { lines, marks: marks(a.flat(), b.flat()) };
  });
}

/** Cuts two lists into runs, in which by turns the items fit one to one, and do not. */
function runs<Item>(left: Item[], right: Item[], fit: (a: Item, b: Item) => boolean): [Item[], Item[]][] {
  const all: [Item[], Item[]][] = [];
  const [ours, theirs] = [[...left], [...right]];
  let differing = false;
  for (const { added, removed, count } of diffArrays(left, right, { comparator: fit })) {
    if (!(differing && (added || removed))) all.push([[], []]);
    differing = added || removed;
    if (!added) all.at(-1)?.[0].push(...ours.splice(0, count));
    if (!removed) all.at(-1)?.[1].push(...theirs.splice(0, count));
  }
  return all;
}

/** The neighbouring words of a text, without the numbers by which a strategy tells its functions apart. */
function pairsOf(tokens: string[]): Set<string> {
  const words = tokens.filter((token) => !isBlank(token)).map((word) => word.replace(/(?<=\D)\d+$/, ""));
  return new Set(words.map((word, i) => `${words[i - 1]} ${word}`));
}

/** Whether Dice's coefficient is high. */
function resemble(a: Set<string>, b: Set<string>): boolean {
  return 2 * [...a].filter((pair) => b.has(pair)).length >= 0.7 * (a.size + b.size);
}

function paragraphs(lines: Lines): Lines[] {
  const all: Lines[] = [];
  lines.forEach((line, i) => {
    if (i === 0 || lines[i - 1]?.every(isBlank)) all.push([]);
    all.at(-1)?.push(line);
  });
  return all;
}

/** Layout is no difference. A space is marked only between two marked tokens, so that they read as one. */
function marks(left: string[], right: string[]): [boolean[], boolean[]] {
  const words = (tokens: string[]) => tokens.filter((token) => !isBlank(token));
  const edits = diffArrays(words(left), words(right), { maxEditLength });
  const side = (tokens: string[], own: "removed" | "added", other: "added" | "removed") => {
    const flags = edits?.flatMap((run) => (run[other] ? [] : Array<boolean>(run.count).fill(run[own])));
    let seen = 0;
    const marked = (i: number) => flags?.[i] ?? !flags;
    return tokens.map((token, i) => {
      if (!isBlank(token)) return marked(seen++);
      return token !== "\n" && i > 0 && tokens[i - 1] !== "\n" && marked(seen - 1) && marked(seen);
    });
  };
  return [side(left, "removed", "added"), side(right, "added", "removed")];
}
