import type { Point, Result } from "../../../wasm/js/types.ts";

/** A smaller gain, in steps or allocations, is not worth an interruption. */
const clear = 1.25;

/** Says what auto's result has over that of a named strategy, if that is much and it is no slower. */
export function advantage(named: Result, auto: Result): string | undefined {
  const [mine = [], theirs = []] = [named, auto].map(({ growth }) => growth?.need.residual.points);
  const last = Math.min(mine.length, theirs.length) - 1;
  const [before, after] = [mine[last], theirs[last]];
  if (!before || !after || before.size !== after.size || after.steps > before.steps) return undefined;
  const count = (["steps", "allocations"] as const).find((each) => before[each] >= clear * after[each] + 2);
  if (!count) return undefined;
  const subject = auto.unchanged ? "The input itself, which `auto` would keep," : "The residual of `auto`";
  const size = last > 0 && named.growth?.residual !== auto.growth?.residual ? ` at size ${before.size}` : "";
  return `${subject} takes ${saving(before, after, count)} than this${size}.`;
}

function saving(before: Point, after: Point, count: "steps" | "allocations"): string {
  if (after[count] === 0) return `${before[count]} fewer ${count}`;
  const ratio = before[count] / after[count];
  return `${ratio < 10 ? Number(ratio.toFixed(1)) : Math.round(ratio)}× fewer ${count}`;
}
