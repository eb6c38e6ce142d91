// The list of examples, headed by the user's latest drafts.
import type { Desk } from "../drafts/desk.ts";
import { titleOf } from "../drafts/draft.ts";
import { byId, element, fill } from "../site/dom.ts";
import type { Navigation } from "../state/navigation.ts";
import { parseState } from "../state/state.ts";
import type { Store } from "../state/store.ts";
import { formatTime } from "./format.ts";

/** More would bury the examples. The dialog of drafts has them all. */
const mostDrafts = 10;

const draftValue = (id: string) => `draft ${id}`;

export function mountPicker(store: Store, desk: Desk, navigation: Navigation) {
  const picker = byId<HTMLSelectElement>("example");
  const group = byId("drafts");
  const account = byId<HTMLAnchorElement>("account");
  const examples = Array.from(picker.querySelectorAll<HTMLOptionElement>("[data-state]"), ({ value, dataset }) => ({
    value,
    state: parseState(JSON.parse(dataset.state ?? "")),
  }));

  const refresh = () => {
    const options = desk
      .list()
      .filter(({ id }, i) => i < mostDrafts || id === desk.current?.id)
      .map((draft) =>
        element("option", { value: draftValue(draft.id) }, `Draft: ${titleOf(draft)} · ${formatTime(draft.saved)}`),
      );
    fill(group, ...options).hidden = options.length === 0;
    const example = examples.find(({ state }) => state?.source === store.state.source);
    picker.value = desk.current ? draftValue(desk.current.id) : (example?.value ?? "");
    picker.selectedIndex = Math.max(picker.selectedIndex, 0);
    account.hidden = !example;
    if (example) account.href = `examples/${example.value}/`;
  };
  store.onLoad(refresh);
  desk.onChange(refresh);
  picker.onchange = () => {
    const example = examples.find(({ value }) => value === picker.value);
    const draft = desk.list().find(({ id }) => draftValue(id) === picker.value);
    if (example?.state) void navigation.openLink(example.state);
    if (draft) navigation.openDraft(draft);
  };
}
