import type { EngineClient } from "../../../wasm/js/client.ts";
import type { Summary } from "../../../wasm/js/types.ts";
import { decidesResult, requestOf } from "../state/state.ts";
import type { Store } from "../state/store.ts";

/** Longer than the transformer's, so that reading does not compete with it. */
const delay = 250;

/** Has the engine read the program after each change, for its notation, names and types. */
export function followSummary(store: Store, engine: EngineClient, listener: (summary: Summary) => void) {
  let job = new AbortController();
  let timer: number | undefined;
  const read = (after: number) => {
    clearTimeout(timer);
    job.abort();
    job = new AbortController();
    const call = () => engine.call("check", requestOf(store.state), { signal: job.signal });
    // Whatever fails here also fails the transformation, which reports it.
    timer = window.setTimeout(() => call().then(listener, () => {}), after);
  };
  store.onLoad(() => read(0));
  store.onEdit((change) => decidesResult(change) && read(delay));
}
