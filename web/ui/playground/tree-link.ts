// The residual's text and the tree pane, which show one result and light each other's parts.
import { assetURL } from "../site/assets.ts";
import { byId } from "../site/dom.ts";
import type { Store } from "../state/store.ts";
import { mountTree, type TreePane } from "../tree/index.ts";
import { sourceLighter } from "./origins.ts";
import { isShown } from "./panes.ts";
import type { Pointer } from "./pointer.ts";
import type { ProgramPane } from "./program-pane.ts";
import { ResidualText } from "./residual.ts";
import { isBusy, type Transformer } from "./transformer.ts";
import { doubtOf } from "./verdict.ts";

export function mountResidualAndTree(
  store: Store,
  transformer: Transformer,
  program: ProgramPane,
): { tree: TreePane; pointer: Pointer } {
  const region = byId("tree");
  const lightSource = sourceLighter(transformer, program);
  const pointer: Pointer = {
    point(name) {
      const isGoal = name === "goal" && transformer.shown?.result.dialect === "haskell";
      text.light(name ? [name] : []);
      tree.lightFunction(name || null);
      void lightSource(name === null ? [] : [isGoal ? "" : name]);
    },
    follow({ name, place }) {
      if (place) return program.goTo(place);
      if (store.state.view?.beside) store.editView({ beside: undefined });
      text.goTo(name);
    },
  };
  const text = new ResidualText(byId("residual"), pointer.point);
  const tree = mountTree(region, {
    call: (method, params) => transformer.ask(method, params),
    layoutWorker: assetURL("layout.worker.js"),
    lightFunctions(names) {
      text.light(names);
      void lightSource(names);
    },
    follow: pointer.follow,
    steer({ choices, view }) {
      if (!transformer.shown) return;
      // The choices fit one tree, so auto gives way to its winner, and to that one's share of the budget if it mattered.
      const { strategy, budget, status } = transformer.shown.result;
      store.edit({ strategy, choices, ...(status === "partial" && { budget }) });
      linkedView = view;
    },
  });

  /** The view of a link or of a choice, which fits only the tree of its own request. */
  let linkedView: unknown;
  store.onLoad(({ view }) => {
    linkedView = view?.tree;
  });

  /** The first view's tree is a picture, until the engine is there to answer the pane. */
  let live = false;

  transformer.onResult((shown, fresh) => {
    if (fresh) text.show(shown?.result.residual ?? "", shown?.result.dialect ?? "hll");
    text.mark((shown && doubtOf(shown.result) && shown.result.check?.unreached) || []);
    region.classList.toggle("vacant", !shown);
    if (!shown) return tree.clear();
    if (shown.builtIn || !isShown("tree")) return;
    if (fresh) tree.outdate();
    const view = shown.interim && shown.request.strategy === "auto" ? undefined : linkedView;
    if (view) linkedView = undefined;
    if (fresh || !live || view) tree.show(view);
    live = true;
  });
  transformer.onStatus((status) => {
    if (!isBusy(status)) linkedView = undefined;
  });
  return { tree, pointer };
}
