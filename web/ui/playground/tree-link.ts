// The residual's text and the tree pane, which show one result and light each other's parts.
import { assetURL } from "../site/assets.ts";
import { byId } from "../site/dom.ts";
import type { Store } from "../state/store.ts";
import { mountTree, type TreePane } from "../tree/index.ts";
import { ResidualText } from "./residual.ts";
import { isBusy, type Transformer } from "./transformer.ts";

export function mountResidualAndTree(store: Store, transformer: Transformer): TreePane {
  const region = byId("tree");
  const text = new ResidualText(byId("residual"), (name) => tree.lightFunction(name));
  const tree = mountTree(region, {
    call: (method, params) => transformer.ask(method, params),
    layoutWorker: assetURL("layout.worker.js"),
    lightFunctions: (names) => text.light(names),
  });

  /** A link's view of the tree, which fits only the final result of the link's own request. */
  let linkedView: unknown;
  store.onLoad(({ view }) => {
    linkedView = view?.tree;
  });

  /** The first view's tree is a picture, until the engine is there to answer the pane. */
  let live = false;

  transformer.onResult((shown, fresh) => {
    if (fresh) text.show(shown?.result.residual ?? "", shown?.result.dialect ?? "hll");
    text.mark(shown?.result.check?.unreached ?? []);
    region.classList.toggle("vacant", !shown);
    if (!shown) return tree.clear();
    if (shown.builtIn) return;
    if (fresh) tree.outdate();
    const view = shown.interim ? undefined : linkedView;
    if (fresh || !live || view) tree.show(view);
    live = true;
  });
  transformer.onStatus((status) => {
    if (!isBusy(status)) linkedView = undefined;
  });
  return tree;
}
