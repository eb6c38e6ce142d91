// The JSON forms of the Go package lessons, which documents each field.

export interface Search {
  pattern: string;
  text: string;
}

export interface Race extends Search {
  matchers: Matcher[];
  automaton: State[];
}

export interface Matcher {
  name: string;
  program: string;
  link: string;
  comparisons: Comparison[];
  found: boolean;
}

export interface Comparison {
  position: number;
  letter: string;
  equal: boolean;
  redundant: boolean;
  state: number;
}

export interface State {
  tests: { letter: string; next: number }[];
  otherwise: number;
}

/** Shows how things stand after this many comparisons. */
export type Show = (made: number) => void;

export const visible = (letter: string) => (letter === " " ? "␣" : letter);
