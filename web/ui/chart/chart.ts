// A line chart with labelled axes, drawn to the size of its box so that its text never scales.
import { element, fill, svg } from "../site/dom.ts";
import { linearScale } from "./scale.ts";

export interface Series {
  label: string;
  points: { x: number; y: number }[];
}

export interface Chart {
  xLabel: string;
  yLabel: string;
  series: Series[];
}

const margin = { top: 10, right: 14, bottom: 38, left: 58 };
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumFractionDigits: 1 });

/** Returns the figure, which draws itself once it has a size. Its styles are in static/parts/chart.css. */
export function chartFigure(chart: Chart): HTMLElement {
  const plot = element("div", { className: "chart-plot" });
  const observer = new ResizeObserver(() => {
    if (!plot.isConnected) observer.disconnect();
    else if (plot.clientWidth > 0) fill(plot, draw(chart, plot.clientWidth, plot.clientHeight));
  });
  observer.observe(plot);
  const legend = chart.series.map(({ label }, i) => element("span", { className: `series-${i}` }, label));
  return element("figure", { className: "chart" }, element("figcaption", {}, ...legend), plot);
}

function draw(chart: Chart, width: number, height: number): SVGElement {
  const points = chart.series.flatMap((series) => series.points);
  const [left, right, top, bottom] = [margin.left, width - margin.right, margin.top, height - margin.bottom];
  const xScale = linearScale(Math.max(...points.map(({ x }) => x)), (right - left) / 45);
  const yScale = linearScale(Math.max(...points.map(({ y }) => y)), (bottom - top) / 32);
  const x = (value: number) => left + xScale.place(value) * (right - left);
  const y = (value: number) => bottom - yScale.place(value) * (bottom - top);
  const centred = { "text-anchor": "middle" };
  return svg(
    "svg",
    { role: "img", "aria-label": describe(chart), viewBox: `0 0 ${width} ${height}` },
    ...yScale.ticks.flatMap((tick) => [
      svg("path", { class: "grid", d: `M${left} ${y(tick)}H${right}` }),
      svg("text", { x: left - 6, y: y(tick) + 4, "text-anchor": "end" }, compact.format(tick)),
    ]),
    ...xScale.ticks.map((tick) => svg("text", { x: x(tick), y: bottom + 16, ...centred }, compact.format(tick))),
    svg("path", { class: "axis", d: `M${left} ${top}V${bottom}H${right}` }),
    svg("text", { x: (left + right) / 2, y: height - 4, ...centred }, chart.xLabel),
    svg("text", { transform: `translate(11 ${(top + bottom) / 2}) rotate(-90)`, ...centred }, chart.yLabel),
    ...chart.series.map(({ label, points }, i) =>
      svg(
        "g",
        { class: `series series-${i}` },
        svg("polyline", { points: points.map((point) => `${x(point.x)},${y(point.y)}`).join(" ") }),
        ...points.map((point) =>
          svg(
            "circle",
            { cx: x(point.x), cy: y(point.y), r: 2.5 },
            svg("title", {}, `${label}: ${point.y} at ${point.x}`),
          ),
        ),
      ),
    ),
  );
}

function describe({ xLabel, yLabel, series }: Chart): string {
  const ends = series.map(({ label, points }) => `${label}, reaching ${points.at(-1)?.y} at ${points.at(-1)?.x}`);
  return `Chart of ${yLabel} against ${xLabel}. ${ends.join(". ")}.`;
}
