// The controls that say how to transform: strategy, level, goal, notation and budget.
import { byId, element } from "../site/dom.ts";
import { asBudget, asDialect, type State } from "../state/state.ts";
import type { Store } from "../state/store.ts";

const strategy = byId<HTMLSelectElement>("strategy");
const level = byId<HTMLInputElement>("level");
const goal = byId<HTMLInputElement>("goal");
const dialect = byId<HTMLSelectElement>("dialect");
const budget = byId<HTMLInputElement>("budget");
const options = byId("options");
const toggle = byId("options-toggle");

/** The engine's other names for strategies, which a link may use. */
const aliases = new Map([
  ["hosc", "hosc-1.5"],
  ["distill", "level-2"],
]);

export function mountToolbar(store: Store) {
  strategy.onchange = () => store.edit({ strategy: strategy.value });
  level.oninput = () => level.value && level.validity.valid && store.edit({ strategy: `level-${level.valueAsNumber}` });
  goal.oninput = () => store.edit({ goal: goal.value.trim() || undefined });
  dialect.onchange = () => store.edit({ dialect: asDialect(dialect.value) });
  budget.oninput = () => store.edit({ budget: asBudget(budget.valueAsNumber) });
  toggle.onclick = () => showOptions(Boolean(options.hidden));

  store.onLoad((state) => {
    showStrategy(state.strategy);
    goal.value = state.goal ?? "";
    dialect.value = state.dialect ?? "";
    budget.value = String(state.budget ?? "");
    showOptions(hasOptions(state));
  });
  store.onEdit((change) => {
    if (change.strategy) showStrategy(change.strategy);
    if (change.budget && change.budget !== budget.valueAsNumber) budget.value = String(change.budget);
    if (hasOptions(change)) showOptions(true);
  });
}

/** Takes the user to the field for the goal. */
export function focusGoal() {
  showOptions(true);
  goal.focus();
}

/** An option that is set is in sight, since it would otherwise be a puzzle. */
const hasOptions = (state: Partial<State>) => Boolean(state.goal || state.dialect || state.budget);

function showOptions(shown: boolean) {
  options.hidden = !shown;
  toggle.ariaExpanded = String(shown);
}

/** Holds a strategy that is not on the list, such as a high level. */
const unlisted = element("option");

function showStrategy(given: string) {
  const name = aliases.get(given) ?? given;
  unlisted.remove();
  strategy.value = name;
  if (strategy.value !== name) {
    strategy.append(Object.assign(unlisted, { value: name, textContent: name.slice(0, 24) }));
    strategy.value = name;
  }
  byId("strategy-summary").textContent = strategy.selectedOptions[0]?.title ?? "";
  const [, k] = /^level-(\d+)$/.exec(name) ?? [];
  byId("level-field").hidden = !k;
  if (k && Number(k) !== level.valueAsNumber) level.value = k;
}
