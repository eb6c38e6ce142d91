// Has the transformer follow the state.
import type { Result } from "../../../wasm/js/types.ts";
import { CrashWatch } from "../drafts/crash-watch.ts";
import type { Desk } from "../drafts/desk.ts";
import { sameJSON } from "../site/json.ts";
import { storage } from "../site/storage.ts";
import { decidesResult, requestOf, type State } from "../state/state.ts";
import type { Store } from "../state/store.ts";
import type { Transformer } from "./transformer.ts";

/** What the page holds before any script has run. */
export interface FirstView {
  state: State;
  result: Result;
}

export function followState(store: Store, desk: Desk, transformer: Transformer, first: FirstView) {
  const watch = new CrashWatch(storage, navigator.locks);
  const reloaded = Boolean(history.state?.draft);
  let arriving = true;
  /** Counts what has been asked for, so that a late word about a crash holds up nothing newer. */
  let requests = 0;

  const start = (typing = false) => {
    requests++;
    transformer.start(requestOf(store.state), typing);
  };

  store.onLoad(async (state) => {
    const request = requestOf(state);
    const builtIn = arriving && sameJSON(request, requestOf(first.state));
    const mine = ++requests;
    arriving = false;
    transformer.show(builtIn ? { request, result: first.result, interim: false, builtIn } : undefined);
    transformer.stop("waiting");
    const crashed = desk.current && (await watch.crashedOn(desk.current.id, reloaded));
    if (mine !== requests) return;
    if (crashed) transformer.stop("held");
    else start();
  });
  store.onEdit((change) => decidesResult(change) && start(!change.strategy));
  addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    start();
  });

  let warm = false;
  transformer.onStatus(({ kind }) => {
    if (warm || (kind !== "done" && kind !== "empty")) return;
    warm = true;
    transformer.warm();
  });
  transformer.onStatus(({ kind }) => (kind === "working" && desk.current ? watch.begin(desk.current.id) : watch.end()));
  addEventListener("pagehide", () => watch.end());
}
