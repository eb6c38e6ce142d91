// What the parts of the race share.

export type { LetterComparison as Comparison, Matcher, Race, Search, State } from "../../../wasm/js/types.ts";

/** Shows how things stand after this many comparisons. */
export type Show = (made: number) => void;

export const visible = (letter: string) => (letter === " " ? "␣" : letter);
