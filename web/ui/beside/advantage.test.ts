import { expect, test } from "@playwright/test";
import type { Result } from "../../../wasm/js/types.ts";
import { advantage } from "./advantage.ts";

/** A result with these steps and allocations at the sizes 1, 2 and so on. */
function costing(residual: string, ...costs: [number, number][]): Result {
  const points = costs.map(([steps, allocations], i) => ({ size: i + 1, steps, allocations, comparisons: 0 }));
  return { growth: { residual, need: { residual: { points } } } } as Result;
}

test("auto is offered for a clear gain at the largest size that both reached", () => {
  const slow = costing("quadratic", [4, 0], [90, 9]);
  expect(advantage(slow, costing("linear", [4, 0], [20, 9], [500, 9]))).toBe(
    "The residual of `auto` takes 4.5× fewer steps than this at size 2.",
  );
  expect(advantage(slow, costing("quadratic", [4, 0], [90, 0]))).toContain("takes 9 fewer allocations than this.");
  expect(advantage(slow, { ...costing("linear", [4, 0], [9, 9]), unchanged: true })).toMatch(/^The input itself.*10×/);
});

test("and not for a small gain, a trade, or without measurements", () => {
  const named = costing("linear", [100, 50]);
  for (const auto of [costing("linear", [90, 50]), costing("linear", [120, 0]), costing("unclear"), {} as Result])
    expect(advantage(named, auto)).toBeUndefined();
  expect(advantage(costing("constant", [1, 0]), costing("constant", [0, 0]))).toBeUndefined();
});
