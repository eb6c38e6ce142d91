// The playground. Controls edit the store, the desk saves it, the transformer follows it, and the panes show all that.
import { mountCompare } from "../analysis/compare.ts";
import { mountExplain } from "../analysis/explain.ts";
import { mountGrowth } from "../analysis/growth.ts";
import { mountProve } from "../analysis/prove.ts";
import { mountRun } from "../analysis/run.ts";
import { mountTabs } from "../analysis/tabs.ts";
import { mountAdvice } from "../beside/advice.ts";
import { mountBeside } from "../beside/beside.ts";
import { Desk } from "../drafts/desk.ts";
import { Shelf } from "../drafts/shelf.ts";
import { byId } from "../site/dom.ts";
import { newEngine } from "../site/engine.ts";
import { mountEnlarger } from "../site/enlarger.ts";
import { workOffline } from "../site/offline.ts";
import { storage } from "../site/storage.ts";
import { Navigation } from "../state/navigation.ts";
import { Store } from "../state/store.ts";
import { mountDrafts } from "./drafts.ts";
import { mountEmbed } from "./embed.ts";
import { type FirstView, followState } from "./follow.ts";
import { mountGoalPicker } from "./goal-picker.ts";
import { copy, dismiss, tell } from "./messages.ts";
import { mountOpen } from "./open.ts";
import { mountPicker } from "./picker.ts";
import { ProgramPane } from "./program-pane.ts";
import { followSummary } from "./reader.ts";
import { mountResultPane } from "./result-pane.ts";
import { mountSplitter } from "./splitter.ts";
import { mountToolbar } from "./toolbar.ts";
import { isBusy, Transformer } from "./transformer.ts";
import { mountResidualAndTree } from "./tree-link.ts";

const first: FirstView = JSON.parse(byId("playground").dataset.firstView ?? "");
const store = new Store(first.state);
const desk = new Desk(new Shelf(storage));
const navigation = new Navigation(store, desk, window, tell);
const sideEngine = newEngine();
const panelEngine = newEngine();
const transformer = new Transformer(newEngine(), sideEngine);

mountToolbar(store);
mountPicker(store, desk, navigation);
mountDrafts(store, desk, navigation, sideEngine);
mountOpen(store, navigation);
for (const bar of document.querySelectorAll<HTMLElement>(".splitter")) mountSplitter(bar);
const program = new ProgramPane(store);
const listGoals = mountGoalPicker(store);
mountResultPane(store, transformer, navigation);
const { tree, pointer } = mountResidualAndTree(store, transformer, program);
mountTabs(store);
mountGrowth(store, transformer);
const hintInputs = mountRun(store, transformer, panelEngine);
mountCompare(store, transformer, panelEngine);
mountProve(store, transformer, panelEngine);
mountExplain(store, transformer, panelEngine, pointer);
const otherEngine = newEngine();
mountBeside(store, transformer, otherEngine);
mountAdvice(store, transformer, otherEngine);
for (const id of ["program", "result", "analysis"]) mountEnlarger(byId(id));
followState(store, desk, transformer, first);

store.onLoad(() => {
  document.documentElement.classList.remove("restoring");
  dismiss();
});

transformer.onStatus((status) => {
  if (status.kind === "done") program.showProblems([], transformer.shown?.result.warnings ?? []);
  if (status.kind === "refused") program.showProblems(status.error.diagnostics, []);
  if (status.kind === "empty") program.showProblems([], []);
  // Installing fetches the engine too, so it waits until that is in the browser's cache.
  if (!isBusy(status)) void workOffline();
});

followSummary(store, sideEngine, (summary, instead) => {
  program.showSummary(summary, instead);
  listGoals(summary);
  if (summary.errors.length === 0) hintInputs(summary.inputs);
});

const onScreen = () => ({ ...store.state, view: { ...store.state.view, tree: tree.view() } });
byId("share").onclick = () => void copy("Link", navigation.share(onScreen()));
mountEmbed(store, onScreen);

await navigation.restore();
