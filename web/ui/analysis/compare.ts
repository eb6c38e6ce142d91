// Every strategy on the program, in one table. Choosing a row chooses its strategy.
import type { EngineClient } from "../../../wasm/js/client.ts";
import type { Comparison, Row } from "../../../wasm/js/types.ts";
import { formatMicros, sentence } from "../playground/format.ts";
import type { Transformer } from "../playground/transformer.ts";
import { byId, element } from "../site/dom.ts";
import type { Store } from "../state/store.ts";
import { row, table } from "./table.ts";
import { Task } from "./task.ts";

export function mountCompare(store: Store, transformer: Transformer, engine: EngineClient) {
  const task = new Task(store, engine, "compare");
  const panel = byId("compare");
  const chosen = (strategy: string) => String(strategy === transformer.shown?.result.strategy);

  const strategyRow = (outcome: Row) => {
    const { strategy, status, reason, nodes, size, growth = "", gain, cost = "", micros, check, sameAs } = outcome;
    const button = element("button", { ariaPressed: chosen(strategy) }, strategy);
    const label = element("span", { className: status }, status);
    const saving = element("span", { className: gain?.better && cost.includes("fewer") ? "good" : "" }, cost);
    const made = row(button, label, nodes, size, growth, saving, { number: formatMicros(micros) });
    const details = [reason, gain?.message, check, sameAs && `the same residual as ${sameAs}`];
    made.title = details.flatMap((detail) => (detail ? sentence(detail) : [])).join(" ");
    made.onclick = () => store.edit({ strategy });
    return made;
  };
  const render = ({ size, growth, rows }: Comparison) => [
    table(
      ["Strategy", "Status", { number: "Nodes" }, { number: "Size" }, "Growth", "Cost", { number: "Made in" }],
      [row("the input", "", "", size, growth, "", ""), ...rows.map(strategyRow)],
    ),
  ];

  const follow = () => {
    const { shown } = transformer;
    if (!shown) return task.clear();
    if (!panel.hidden)
      task.follow({ method: "compare", params: { ...shown.request, strategy: undefined, choices: undefined }, render });
    for (const button of panel.querySelectorAll("th button")) button.ariaPressed = chosen(button.textContent);
  };
  transformer.onResult(follow);
  store.onEdit((change) => change.view && follow());
}
