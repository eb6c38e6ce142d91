import { isShown } from "../playground/panes.ts";
import { byId } from "../site/dom.ts";
import { rove } from "../site/rove.ts";
import type { Store } from "../state/store.ts";

/** The tabs beside the tree. The chosen one is the state's `view.panel`, so a permalink keeps it. */
export function mountTabs(store: Store) {
  const list = byId("tabs");
  const all = Array.from(list.querySelectorAll("button"), (tab) => ({
    tab,
    panel: byId(tab.getAttribute("aria-controls") ?? ""),
  }));
  for (const { tab, panel } of all) tab.hidden = !isShown(panel.id);
  const tabs = all.filter(({ tab }) => !tab.hidden);
  rove(list, "button:not([hidden])");
  for (const { tab, panel } of tabs) {
    tab.onfocus = tab.onclick = () => panel.hidden && store.editView({ panel: panel.id });
  }
  store.onChange(({ view }) => {
    const chosen = tabs.find(({ panel }) => panel.id === view?.panel) ?? tabs[0];
    for (const each of tabs) {
      each.tab.ariaSelected = String(each === chosen);
      each.tab.tabIndex = each === chosen ? 0 : -1;
      each.panel.hidden = each !== chosen;
    }
  });
}
