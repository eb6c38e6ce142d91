export const formatCount = (count: number) => count.toLocaleString("en");

export const countOf = (count: number, noun: string) => `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;

/** A browser's clock is too coarse for the digits below a millisecond. */
export function formatMicros(micros: number): string {
  if (micros < 1000) return "<1 ms";
  return micros < 999_500 ? `${Math.round(micros / 1000)} ms` : `${(micros / 1e6).toFixed(1)} s`;
}

/** Makes a sentence of one of the engine's clauses. */
export const sentence = (clause: string) =>
  clause.replace(/^./, (first) => first.toUpperCase()).replace(/[.?]?$/, (end) => end || ".");
