// The drafts on the page: New, the list, and what is said about saving.
import type { EngineClient } from "../../../wasm/js/client.ts";
import type { Desk } from "../drafts/desk.ts";
import { type Draft, fileNameOf } from "../drafts/draft.ts";
import { byId, fill } from "../site/dom.ts";
import { download } from "../site/download.ts";
import type { Navigation } from "../state/navigation.ts";
import { blankState, requestOf } from "../state/state.ts";
import type { Store } from "../state/store.ts";
import { DraftList } from "./draft-list.ts";
import { confirmAction, tell } from "./messages.ts";
import { action, notice } from "./notices.ts";

/** How long a download waits, in milliseconds, for the engine to tell its notation. */
const patience = 2000;

export function mountDrafts(store: Store, desk: Desk, navigation: Navigation, engine: EngineClient) {
  const save = (draft: Draft) => void downloadDraft(draft, engine);
  const list = new DraftList(desk, navigation, save);
  byId("list-drafts").onclick = () => list.open();
  byId("new").onclick = () => {
    navigation.startDraft({ ...blankState, strategy: store.state.strategy });
    byId("editor").querySelector<HTMLElement>("[role=textbox]")?.focus();
  };

  const askFirst = (event: Event) => event.preventDefault();
  let unsaved = 0;
  desk.onChange((news) => {
    if (news === "replaced") confirmAction("The earlier text is kept in Drafts");
    if (news === "forked")
      tell("This draft was changed in another tab, so the text here is now a draft of its own. Both are kept.");
    if (desk.unsaved.length === unsaved) return;
    unsaved = desk.unsaved.length;
    const warning = notice(
      "bad",
      `Not saved: this browser does not let the page keep your draft${unsaved > 1 ? "s" : ""}, since its storage is ` +
        "full or forbidden. Download or share your work, or delete a draft to make room.",
      action("Download unsaved", () => desk.unsaved.forEach(save)),
    );
    fill(byId("unsaved"), unsaved > 0 && warning);
    if (unsaved > 0) addEventListener("beforeunload", askFirst);
    else removeEventListener("beforeunload", askFirst);
  });

  // A tab that was frozen, or put away for Back, has not heard of storage in the meantime.
  for (const type of ["storage", "pageshow", "pagehide"]) addEventListener(type, () => desk.reconcile());
  addEventListener("popstate", () => void navigation.restore());
}

/** Downloads a draft's text, and each file that it imports. It must work even if the engine does not. */
async function downloadDraft(draft: Draft, engine: EngineClient) {
  const { state } = draft;
  const read = () => engine.call("check", requestOf(state), { signal: AbortSignal.timeout(patience) });
  const dialect = state.dialect ?? (await read().catch(() => undefined))?.dialect;
  const files = [[fileNameOf(draft, dialect), state.source] as const, ...Object.entries(state.files ?? {})];
  for (const [name, text] of files) download(name, new Blob([text]));
}
