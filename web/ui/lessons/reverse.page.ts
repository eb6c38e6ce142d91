// The growth chart of the lesson on reverse, from measurements that the page holds.

import type { Curve } from "../../../wasm/js/types.ts";
import { chartFigure } from "../chart/chart.ts";
import { byId, fill } from "../site/dom.ts";

const box = byId("chart");
const choice = byId<HTMLSelectElement>("metric");
const curves: Curve[] = JSON.parse(box.dataset.curves ?? "");

function draw() {
  const metric = choice.value === "allocations" ? "allocations" : "steps";
  const series = curves.map(({ growth, points }, level) => ({
    label: `Level ${level}: ${growth}`,
    points: points.map((point) => ({ x: point.size, y: point[metric] })),
  }));
  fill(box, chartFigure({ xLabel: "length of the list", yLabel: metric, series }));
}

choice.onchange = draw;
draw();
