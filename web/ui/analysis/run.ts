// Runs the input and the residual on values that the user types.

import type { EngineClient } from "../../../wasm/js/client.ts";
import type { Dialect, Evaluation, Name, RunOptions } from "../../../wasm/js/types.ts";
import { highlight } from "../code/highlight.ts";
import { formatCount, sentence } from "../playground/format.ts";
import { copy } from "../playground/messages.ts";
import { action, notice } from "../playground/notices.ts";
import { isBusy, recipeOf, type Shown, type Transformer } from "../playground/transformer.ts";
import { byId, element, fill } from "../site/dom.ts";
import { sameJSON } from "../site/json.ts";
import type { State } from "../state/state.ts";
import type { Store } from "../state/store.ts";
import { costTable, orderOf } from "./costs.ts";
import { stepper } from "./stepper.ts";
import { type Question, Task } from "./task.ts";

/** Returns a function that puts the inputs' types into their fields, as hints. */
export function mountRun(store: Store, transformer: Transformer, engine: EngineClient): (inputs: Name[]) => void {
  const task = new Task(store, engine, "run");
  const order = byId<HTMLSelectElement>("run-by");
  const stepwise = byId<HTMLInputElement>("stepwise");
  let names: string[] | undefined;
  let hints: Name[] = [];
  let busy = false;
  let moving = false;

  /** A move through the steps asks nothing anew, since an input may be half typed. */
  const move = (moment: number) => {
    moving = true;
    if (moment !== store.state.view?.moment) store.editView({ moment });
    moving = false;
  };

  const showFields = () => {
    for (const field of byId("run-inputs").querySelectorAll("input")) {
      field.value = typedFor(store.state, field.name);
      field.placeholder = hints.find(({ name }) => name === field.name)?.type ?? "an expression";
    }
  };
  const follow = () => {
    const { shown } = transformer;
    order.value = orderOf(store.state.view);
    stepwise.checked = store.state.view?.moment !== undefined;
    const ready = shown?.result.inputs.every((name) => typedFor(store.state, name));
    if (!shown || !ready) task.clear();
    else if (shown.interim && busy) task.postpone(question(shown, store.state, move));
    else if (!byId("run").hidden) task.follow(question(shown, store.state, move));
  };

  order.onchange = () => store.editView({ by: order.value });
  const start = () => {
    const moment = stepwise.checked ? 0 : undefined;
    if (moment !== store.state.view?.moment) store.editView({ moment });
    if (transformer.shown) void task.ask(question(transformer.shown, store.state, move));
  };
  stepwise.onchange = start;
  byId("run-form").onsubmit = (event) => {
    event.preventDefault();
    start();
  };
  store.onLoad(showFields);
  store.onEdit(({ view, inputs }) => {
    if (inputs && transformer.shown) task.postpone(question(transformer.shown, store.state, move));
    else if (view && !moving) follow();
  });
  transformer.onStatus((status) => {
    busy = isBusy(status);
    // Once work has stopped, an interim result is the last.
    if (transformer.shown?.interim) follow();
  });
  transformer.onResult((shown) => {
    if (!sameJSON(names, shown?.result.inputs)) {
      names = shown?.result.inputs;
      const none = names?.length === 0 && element("p", { className: "muted" }, "The goal has no inputs.");
      fill(byId("run-inputs"), none, ...(names ?? []).flatMap((name, i) => inputField(name, `input-${i}`, store)));
      showFields();
    }
    follow();
  });
  return (inputs) => {
    hints = inputs;
    showFields();
  };
}

const typedFor = ({ inputs = {} }: State, name: string) => (Object.hasOwn(inputs, name) && inputs[name]) || "";

function inputField(name: string, id: string, store: Store): HTMLElement[] {
  const field = element("input", { id, name, type: "text", className: "code", autocomplete: "off", spellcheck: false });
  field.autocapitalize = "off";
  field.oninput = () => store.edit({ inputs: { ...store.state.inputs, [name]: field.value } });
  return [element("label", { htmlFor: id }, element("code", {}, name)), field];
}

function question(shown: Shown, state: State, move: (moment: number) => void): Question<"result.run" | "result.steps"> {
  const { inputs, dialect } = shown.result;
  const params: RunOptions = {
    with: inputs.map((name) => ({ name, value: typedFor(state, name) })),
    by: orderOf(state.view),
  };
  const about = { recipe: recipeOf(shown), params };
  const steps: Question<"result.steps"> = {
    method: "result.steps",
    params: about,
    render: (runs) => [stepper(runs, state.view?.moment ?? 0, move)],
  };
  const values: Question<"result.run"> = {
    method: "result.run",
    params: about,
    render: ({ input, residual }) => [
      ...valueView("Value of the input", input, dialect),
      ...valueView("Value of the residual", residual, dialect),
      costTable(input, residual),
    ],
  };
  return state.view?.moment === undefined ? values : steps;
}

const shownCharacters = 600;

function valueView(title: string, { value, reason, status }: Evaluation, dialect: Dialect): HTMLElement[] {
  const cut = value.length > shownCharacters;
  const text = element("pre", {}, highlight(value.slice(0, shownCharacters), dialect), cut && " …");
  const views: HTMLElement[] = [element("div", {}, element("h3", {}, title), text)];
  const copyAll = action("Copy all", () => void copy("Value", value));
  if (cut)
    views.push(notice("", `That is the first ${shownCharacters} of ${formatCount(value.length)} characters.`, copyAll));
  if (reason) views.push(notice(status === "failed" ? "bad" : "warn", sentence(reason)));
  return views;
}
