// The list of a program's functions, from which the goal is chosen. It shows only where there is a choice.
import type { Summary } from "../../../wasm/js/types.ts";
import { byId, element, fill } from "../site/dom.ts";
import type { Store } from "../state/store.ts";

/** Returns a function that takes in what the engine has read. */
export function mountGoalPicker(store: Store): (summary: Summary) => void {
  const picker = byId<HTMLSelectElement>("goal-picker");
  /** Of the last text that could be read. Another goal may be the way out of an error. */
  let read: Summary | undefined;
  /** The goal that the engine takes if none is given. */
  let own: string | undefined;

  const show = () => {
    const { goal = "" } = store.state;
    const functions = read?.goals ?? [];
    const typed = goal !== "" && !functions.some(({ name }) => name === goal);
    fill(
      picker,
      element("option", { value: "" }, own ? `${own} (from the text)` : "from the text"),
      typed && element("option", { value: goal }, goal),
      ...functions.map(({ name, type }) => element("option", { value: name }, type ? `${name} :: ${type}` : name)),
    );
    picker.value = goal;
    byId("goal-strip").hidden = functions.length === 0 || read?.dialect !== "haskell";
  };

  // With a goal beside it, a text of only data and clauses would be taken for HLL.
  picker.onchange = () => store.edit({ goal: picker.value || undefined, dialect: "haskell" });
  store.onLoad(() => {
    read = own = undefined;
    show();
  });
  store.onEdit((change, whole) => {
    const { goal, source } = store.state;
    // A function that was chosen from one program would be an unknown input of the next.
    const gone = whole && read?.goals?.some(({ name }) => name === goal && !source.includes(name));
    if (gone) store.edit({ goal: undefined });
    else if ("goal" in change) show();
  });
  return (summary) => {
    if (summary.errors.length > 0 && !summary.goals && summary.dialect === read?.dialect) return;
    read = summary;
    if (!store.state.goal) own = summary.goal;
    show();
  };
}
