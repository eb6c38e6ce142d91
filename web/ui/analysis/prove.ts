// Proves or refutes an equation between two expressions over the program's definitions.

import type { EngineClient } from "../../../wasm/js/client.ts";
import type { Dialect, Proof } from "../../../wasm/js/types.ts";
import { highlight } from "../code/highlight.ts";
import { notice } from "../playground/notices.ts";
import type { Transformer } from "../playground/transformer.ts";
import { byId, element } from "../site/dom.ts";
import { requestOf } from "../state/state.ts";
import type { Store } from "../state/store.ts";
import { type Question, Task } from "./task.ts";

export function mountProve(store: Store, transformer: Transformer, engine: EngineClient) {
  const task = new Task(store, engine, "prove");
  const left = byId<HTMLInputElement>("left");
  const right = byId<HTMLInputElement>("right");
  const question = (): Question<"prove"> => ({
    method: "prove",
    params: { ...requestOf(store.state), strategy: undefined, left: left.value, right: right.value },
    render: (proof) => proofView(proof, transformer.shown?.result.dialect ?? "hll"),
  });
  const follow = () => !byId("prove").hidden && left.value && right.value && task.follow(question());

  left.oninput = right.oninput = () => store.editView({ left: left.value, right: right.value });
  byId("prove-form").onsubmit = (event) => {
    event.preventDefault();
    void task.ask(question());
  };
  store.onLoad(({ view }) => {
    left.value = view?.left ?? "";
    right.value = view?.right ?? "";
    task.clear();
    follow();
  });
  // A verdict must not stand beside an equation or a program that it is not about.
  store.onEdit(() => task.answers(question()) || task.clear());
  transformer.onResult((shown) => shown && follow());
}

const tones = { proved: "good", refuted: "bad", unknown: "warn" } as const;

function proofView(proof: Proof, dialect: Dialect) {
  const listing = (title: string, text?: string) =>
    Boolean(text) && element("div", {}, element("h3", {}, title), element("pre", {}, highlight(text ?? "", dialect)));
  return [
    notice(tones[proof.verdict], proof.message),
    ...(proof.notes ?? []).map((note) => notice("", note)),
    listing("The common residual", proof.residual),
    !proof.residual && listing("Residual of the left side", proof.leftResidual),
    !proof.residual && listing("Residual of the right side", proof.rightResidual),
  ];
}
