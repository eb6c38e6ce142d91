// Proves or refutes an equation over the program's definitions or, without one, the program's laws.

import type { EngineClient } from "../../../wasm/js/client.ts";
import type { Dialect, Laws } from "../../../wasm/js/types.ts";
import { notice } from "../playground/notices.ts";
import type { Transformer } from "../playground/transformer.ts";
import { byId, element } from "../site/dom.ts";
import { requestOf } from "../state/state.ts";
import type { Store } from "../state/store.ts";
import { lawView, proofView } from "./proof.ts";
import { type Question, Task } from "./task.ts";

export function mountProve(store: Store, transformer: Transformer, engine: EngineClient) {
  const task = new Task(store, engine, "prove");
  const left = byId<HTMLInputElement>("left");
  const right = byId<HTMLInputElement>("right");
  const dialect = () => transformer.shown?.result.dialect ?? "hll";
  const hasLaws = () => /\bprop_/.test(requestOf(store.state).source);
  const wantsLaws = () => !left.value && !right.value && hasLaws();
  const hint = element("span", { hidden: true }, " Leave both empty to prove the program’s laws.");
  byId("prove-form").querySelector("p")?.append(hint);
  const question = (): Question<"prove" | "proveLaws"> => {
    const request = { ...requestOf(store.state), strategy: undefined };
    if (wantsLaws()) return { method: "proveLaws", params: request, render: lawsRenderer(dialect) };
    const equation: Question<"prove"> = {
      method: "prove",
      params: { ...request, left: left.value, right: right.value },
      render: (proof) => proofView(proof, dialect()),
    };
    return equation;
  };
  const follow = () => {
    if (!byId("prove").hidden && (wantsLaws() || (left.value && right.value))) task.follow(question());
  };
  const requireSides = () => {
    hint.hidden = !hasLaws();
    left.required = right.required = !wantsLaws();
  };

  left.oninput = right.oninput = () => store.editView({ left: left.value, right: right.value });
  byId("prove-form").onsubmit = (event) => {
    event.preventDefault();
    void task.ask(question());
  };
  store.onLoad(({ view }) => {
    left.value = view?.left ?? "";
    right.value = view?.right ?? "";
    task.clear();
    requireSides();
    follow();
  });
  // A verdict must not stand beside an equation or a program that it is not about.
  store.onEdit(() => {
    requireSides();
    if (!task.answers(question())) task.clear();
  });
  let wasHidden = true;
  store.onChange(() => {
    const { hidden } = byId("prove");
    if (wasHidden && !hidden && wantsLaws()) follow();
    wasHidden = Boolean(hidden);
  });
  transformer.onResult((shown) => shown && follow());
}

/** Renders the verdicts as they come. Those already shown keep their nodes, and so stay open. */
function lawsRenderer(dialect: () => Dialect) {
  const rows: HTMLElement[] = [];
  return ({ laws, total }: Laws) => {
    if (total === 0) return [notice("warn", "The program defines no law: nothing whose name starts with `prop_`.")];
    rows.push(...laws.slice(rows.length).map((law) => lawView(law, dialect())));
    const count = (verdict: string) => laws.filter(({ proof }) => proof.verdict === verdict).length;
    const counts = ["proved", "refuted", "unknown"].filter(count).map((verdict) => `${count(verdict)} ${verdict}`);
    const tone = count("refuted") ? "bad" : count("unknown") ? "warn" : "sure";
    if (laws.length < total)
      return [notice("", `${laws.length} of ${total} laws so far: ${counts.join(", ")}.`), ...rows];
    return [notice(tone, `${total} ${total === 1 ? "law" : "laws"}: ${counts.join(", ")}.`), ...rows];
  };
}
