import type { Diagnostic } from "../../../wasm/js/types.ts";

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

const timeFormat = new Intl.DateTimeFormat("en-GB", {
  day: "numeric",
  month: "short",
  hour: "numeric",
  minute: "numeric",
});

/** A time in milliseconds since 1970. Storage may hold one that is no date. */
export const formatTime = (time: number) => (Number.isNaN(new Date(time).getTime()) ? "" : timeFormat.format(time));

/** A diagnostic's message without the flag that it ends in, which is of use only on the command line. */
export const withoutFlag = ({ message, flag }: Diagnostic) => (flag ? message.replace(` (${flag})`, "") : message);
