import type { Moment } from "../../../wasm/js/types.ts";

/** Two runs on one clock of steps: for each tick, the moment that each has reached. */
export function race(first: Pick<Moment, "steps">[], second: Pick<Moment, "steps">[]): [number, number][] {
  const ticks: [number, number][] = [[0, 0]];
  for (let [i, j] = [0, 0]; i + 1 < first.length || j + 1 < second.length; ticks.push([i, j])) {
    const [a = Infinity, b = Infinity] = [first[i + 1]?.steps, second[j + 1]?.steps];
    if (a <= b) i++;
    if (b <= a) j++;
  }
  return ticks;
}
