import type { EngineClient } from "../../../wasm/js/client.ts";
import type { Dialect, Summary } from "../../../wasm/js/types.ts";
import { decidesResult, requestOf } from "../state/state.ts";
import type { Store } from "../state/store.ts";

/** How long typing must pause, in milliseconds, so that reading does not compete with the transformation. */
const delay = 250;

/** `instead` is a notation in which the text has no errors, if it has some in the chosen one. */
type Listener = (summary: Summary, instead?: Dialect) => void;

/** Has the engine read the program after each change, for its notation, names and types. */
export function followSummary(store: Store, engine: EngineClient, listener: Listener) {
  let job = new AbortController();
  let timer: number | undefined;
  const read = async ({ signal }: AbortController) => {
    const request = requestOf(store.state);
    const summary = await engine.call("check", request, { signal });
    const doubtful = summary.errors.length > 0 && request.dialect;
    const detected = doubtful ? await engine.call("check", { ...request, dialect: undefined }, { signal }) : undefined;
    listener(summary, detected?.errors.length === 0 ? detected.dialect : undefined);
  };
  const readAfter = (milliseconds: number) => {
    clearTimeout(timer);
    job.abort();
    job = new AbortController();
    // Whatever fails here also fails the transformation, which reports it.
    timer = window.setTimeout(() => read(job).catch(() => {}), milliseconds);
  };
  store.onLoad(() => readAfter(0));
  store.onEdit((change) => decidesResult(change) && readAfter(delay));
}
