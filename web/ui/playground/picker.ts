// The list of examples, headed by the user's drafts.
import { byId, element, fill } from "../site/dom.ts";
import { type Draft, loadDrafts } from "../state/drafts.ts";
import type { Navigation } from "../state/navigation.ts";
import { parseState } from "../state/state.ts";
import type { Store } from "../state/store.ts";

const picker = byId<HTMLSelectElement>("example");
const draftGroup = byId("drafts");
const account = byId<HTMLAnchorElement>("account");
const examples = Array.from(picker.querySelectorAll<HTMLOptionElement>("[data-state]"), ({ value, dataset }) => ({
  value,
  state: parseState(JSON.parse(dataset.state ?? "")),
}));

const draftValue = (id: string) => `draft ${id}`;

export function mountPicker(store: Store, navigation: Navigation) {
  const refresh = () => {
    const drafts = loadDrafts();
    fill(draftGroup, ...drafts.map((draft) => element("option", { value: draftValue(draft.id) }, draftLabel(draft))));
    draftGroup.hidden = drafts.length === 0;
    const example = examples.find(({ state }) => state?.source === store.state.source);
    picker.value = navigation.draft ? draftValue(navigation.draft) : (example?.value ?? "");
    picker.selectedIndex = Math.max(picker.selectedIndex, 0);
    account.hidden = !example;
    if (example) account.href = `examples/${example.value}/`;
  };
  store.onLoad(refresh);
  navigation.onSave(refresh);
  picker.onchange = () => {
    const example = examples.find(({ value }) => value === picker.value);
    const draft = loadDrafts().find(({ id }) => draftValue(id) === picker.value);
    if (example?.state) void navigation.openLink(example.state);
    if (draft) navigation.openDraft(draft.state, draft.id);
  };
}

const timeFormat = new Intl.DateTimeFormat("en-GB", {
  day: "numeric",
  month: "short",
  hour: "numeric",
  minute: "numeric",
});

/** Names a draft by its first line that says something of its own, which is usually its goal. */
function draftLabel({ saved, state }: Draft): string {
  const [line = "empty"] = /^(?!data\b|import\b)[\p{L}\\(].{0,27}/mu.exec(state.source) ?? [];
  const time = new Date(saved);
  return `Draft: ${line.replace(/\s*\bwhere\b.*/, "")} · ${Number.isNaN(time.getTime()) ? "" : timeFormat.format(time)}`;
}
