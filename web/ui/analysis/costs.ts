import type { Cost } from "../../../wasm/js/types.ts";
import type { View } from "../state/state.ts";
import { row, table } from "./table.ts";

const metrics = ["steps", "allocations", "comparisons"] as const;

export const metricOf = (view?: View) => metrics.find((metric) => metric === view?.metric) ?? "steps";

export const orderOf = (view?: View) => (view?.by === "name" ? "name" : "need");

/** What one run of each program took. */
export function costTable(input: Cost, residual: Cost): HTMLElement {
  const rows = metrics.map((metric) => row(metric, input[metric], residual[metric]));
  return table(["Cost", { number: "Input" }, { number: "Residual" }], rows);
}
