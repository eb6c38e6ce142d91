import { assetURL } from "../site/assets.ts";
import { byId } from "../site/dom.ts";
import { newEngine } from "../site/engine.ts";
import { mountTree } from "../tree/index.ts";

const engine = newEngine();

mountTree(byId("tree"), {
  call: (method, params) => engine.call(method, params),
  layoutWorker: assetURL("layout.worker.js"),
  lightFunctions() {},
});
