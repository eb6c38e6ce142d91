// The controls that say how to transform: strategy, level, goal, notation and budget.
import { byId, element } from "../site/dom.ts";
import { asBudget, asDialect, canonicalStrategy, type State } from "../state/state.ts";
import type { Store } from "../state/store.ts";

export function mountToolbar(store: Store) {
  mountStrategy(store);
  mountOptions(store);
}

/** Takes the user to the field for the goal. */
export function focusGoal() {
  showOptions(true);
  byId("goal").focus();
}

function mountStrategy(store: Store) {
  const strategy = byId<HTMLSelectElement>("strategy");
  const level = byId<HTMLInputElement>("level");
  /** Holds a strategy that is not on the list, such as a high level. */
  const unlisted = element("option");
  strategy.onchange = () => store.edit({ strategy: strategy.value });
  level.oninput = () => level.value && level.validity.valid && store.edit({ strategy: `level-${level.valueAsNumber}` });

  const show = () => {
    const name = canonicalStrategy(store.state.strategy);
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
  };
  store.onLoad(show);
  store.onEdit((change) => change.strategy && show());
}

function mountOptions(store: Store) {
  const goal = byId<HTMLInputElement>("goal");
  const dialect = byId<HTMLSelectElement>("dialect");
  const budget = byId<HTMLInputElement>("budget");
  goal.oninput = () => store.edit({ goal: goal.value.trim() || undefined });
  dialect.onchange = () => store.edit({ dialect: asDialect(dialect.value) });
  budget.oninput = () => store.edit({ budget: asBudget(budget.valueAsNumber) });
  byId("options-toggle").onclick = () => showOptions(Boolean(byId("options").hidden));

  store.onLoad((state) => {
    goal.value = state.goal ?? "";
    dialect.value = state.dialect ?? "";
    budget.value = String(state.budget ?? "");
    showOptions(hasOptions(state));
  });
  store.onEdit((change) => {
    if ("goal" in change && (change.goal ?? "") !== goal.value.trim()) goal.value = change.goal ?? "";
    if ("dialect" in change) dialect.value = change.dialect ?? "";
    if (change.budget && change.budget !== budget.valueAsNumber) budget.value = String(change.budget);
    if (change.budget) showOptions(true);
  });
}

/** An option that is set is in sight, since it would otherwise be a puzzle. Haskell shows in the program's own pane. */
const hasOptions = ({ goal, dialect, budget }: State) =>
  Boolean(budget || (dialect !== "haskell" && (goal || dialect)));

function showOptions(shown: boolean) {
  byId("options").hidden = !shown;
  byId("options-toggle").ariaExpanded = String(shown);
}
