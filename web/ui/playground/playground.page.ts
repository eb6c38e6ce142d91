// The playground. Controls edit the store, the transformer follows it, and the panes show both.

import type { Result } from "../../../wasm/js/types.ts";
import { mountCompare } from "../analysis/compare.ts";
import { mountGrowth } from "../analysis/growth.ts";
import { mountProve } from "../analysis/prove.ts";
import { mountRun } from "../analysis/run.ts";
import { mountTabs } from "../analysis/tabs.ts";
import { byId } from "../site/dom.ts";
import { newEngine } from "../site/engine.ts";
import { markUnfinished } from "../state/drafts.ts";
import { Navigation } from "../state/navigation.ts";
import { decidesResult, requestOf, type State } from "../state/state.ts";
import { Store } from "../state/store.ts";
import { copy, dismiss, tell } from "./messages.ts";
import { workOffline } from "./offline.ts";
import { mountOpen } from "./open.ts";
import { mountPicker } from "./picker.ts";
import { ProgramPane } from "./program-pane.ts";
import { followSummary } from "./reader.ts";
import { mountResultPane } from "./result-pane.ts";
import { mountSplitter } from "./splitter.ts";
import { mountToolbar } from "./toolbar.ts";
import { sameJSON, Transformer } from "./transformer.ts";
import { mountResidualAndTree } from "./tree-link.ts";

/** How long typing must pause, in milliseconds, before the result follows. */
const typingDelay = 120;

const first: { state: State; result: Result } = JSON.parse(byId("playground").dataset.firstView ?? "");
const store = new Store(first.state);
const navigation = new Navigation(store, tell);
const sideEngine = newEngine();
const transformer = new Transformer(newEngine(), sideEngine);

mountToolbar(store);
mountPicker(store, navigation);
mountOpen(store, navigation);
for (const bar of document.querySelectorAll<HTMLElement>(".splitter")) mountSplitter(bar);
const program = new ProgramPane(store);
mountResultPane(store, transformer, navigation);
const tree = mountResidualAndTree(store, transformer);
mountTabs(store);
mountGrowth(store, transformer);
const hintInputs = mountRun(store, transformer);
mountCompare(store, transformer);
mountProve(store, transformer);

let arriving = true;

store.onLoad((state) => {
  const request = requestOf(state);
  const builtIn = arriving && sameJSON(request, requestOf(first.state));
  arriving = false;
  document.documentElement.classList.remove("restoring");
  dismiss();
  transformer.show(builtIn ? { request, result: first.result, interim: false, builtIn } : undefined);
  if (navigation.suspect) transformer.stop("held");
  else transformer.start(request);
});

store.onEdit((change) => {
  if (decidesResult(change)) transformer.start(requestOf(store.state), change.strategy ? 0 : typingDelay);
});

transformer.onStatus((status) => {
  markUnfinished(status.kind === "working" || status.kind === "held" ? navigation.draft : undefined);
  if (status.kind === "done") program.showProblems([], transformer.shown?.result.warnings ?? []);
  if (status.kind === "refused") program.showProblems(status.error.diagnostics, []);
  // Installing fetches the engine too, so it waits until that is in the browser's cache.
  if (status.kind === "done" || status.kind === "refused") void workOffline();
});

followSummary(store, sideEngine, (summary) => {
  program.showSummary(summary);
  if (summary.errors.length === 0) hintInputs(summary.inputs);
});

byId("share").onclick = async () => {
  const { state } = store;
  try {
    await copy("Link", await navigation.share({ ...state, view: { ...state.view, tree: tree.view() } }));
  } catch (error) {
    tell((error as Error).message);
  }
};

addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  transformer.start(requestOf(store.state));
});

await navigation.restore();
