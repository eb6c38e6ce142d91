// The chart of what both programs cost as their inputs grow.

import type { Curve, Growth } from "../../../wasm/js/types.ts";
import { chartFigure } from "../chart/chart.ts";
import type { Transformer } from "../playground/transformer.ts";
import { byId, element, fill } from "../site/dom.ts";
import type { View } from "../state/state.ts";
import type { Store } from "../state/store.ts";
import { costTable, metricOf, orderOf } from "./costs.ts";

export function mountGrowth(store: Store, transformer: Transformer) {
  const metric = byId<HTMLSelectElement>("metric");
  const order = byId<HTMLSelectElement>("growth-by");
  const chart = byId("chart");
  metric.onchange = () => store.editView({ metric: metric.value });
  order.onchange = () => store.editView({ by: order.value });

  const draw = () => {
    const { view } = store.state;
    const { shown } = transformer;
    metric.value = metricOf(view);
    order.value = orderOf(view);
    // The old chart stays while the measurements for the new one are on their way.
    const outdated = Boolean(shown?.interim && !shown.result.growth?.[orderOf(view)]);
    if (chart.classList.toggle("outdated", outdated)) return;
    fill(chart, ...(shown?.result.growth ? growthView(shown.result.growth, view) : []));
  };
  transformer.onResult(draw);
  store.onLoad(draw);
  store.onEdit((change) => change.view && draw());
}

const remark = (text: string) => element("p", { className: "muted remark" }, text);

function growthView(growth: Growth, view?: View): HTMLElement[] {
  const { input, residual } = growth[orderOf(view)] ?? growth.need;
  const [first, second] = [input.points[0], residual.points[0]];
  if (!first || !second) return [remark("There is nothing to plot: no input that was tried gave a value in time.")];
  if (input.points.length === 1 && residual.points.length === 1) {
    return [remark("Only one size of input could be measured, so there is no curve."), costTable(first, second)];
  }
  const metric = metricOf(view);
  const series = (name: string, curve: Curve) => ({
    // The growth that the engine names is that of the steps.
    label: metric === "steps" ? `${name}: ${curve.growth}` : name,
    points: curve.points.map((point) => ({ x: point.size, y: point[metric] })),
  });
  return [
    chartFigure({
      xLabel: growth.axis,
      yLabel: metric,
      series: [series("Input", input), series("Residual", residual)],
    }),
    remark("Measured: each point is the worst of the inputs tried at that size."),
  ];
}
