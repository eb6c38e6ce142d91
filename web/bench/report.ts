// The figures of a run: printed as they come, and kept whole for build/bench and for a closer look.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";

const file = ".cache/bench-browser.json";

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

export function keep(key: string, value: unknown) {
  const report = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
  mkdirSync(".cache", { recursive: true });
  writeFileSync(file, JSON.stringify({ ...report, [key]: value }, null, 2));
}

/** Keeps a figure for each program, and prints the median, the ninth decile and the worst. */
export function record(label: string, figures: Record<string, number>) {
  keep(label, figures);
  const sorted = Object.entries(figures).toSorted((a, b) => a[1] - b[1]);
  const at = (share: number) => sorted[Math.min(Math.floor(share * sorted.length), sorted.length - 1)];
  const [middle, high, worst] = [0.5, 0.9, 1].map((share) => at(share)?.[1].toFixed(0));
  console.log(`${label}: median ${middle}, nine in ten ${high}, worst ${worst} (${at(1)?.[0]}), of ${sorted.length}`);
}
