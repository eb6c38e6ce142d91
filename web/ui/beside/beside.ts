// Another strategy's residual beside the one on screen. The strategy is the state's `view.beside`, so a link keeps it.
import type { EngineClient } from "../../../wasm/js/client.ts";
import type { Request, Result } from "../../../wasm/js/types.ts";
import { failureNotice, notice } from "../playground/notices.ts";
import { Progress } from "../playground/progress.ts";
import { isBusy, type Transformer } from "../playground/transformer.ts";
import { gainOf } from "../playground/verdict.ts";
import { byId, element, fill } from "../site/dom.ts";
import { sameJSON } from "../site/json.ts";
import { canonicalStrategy } from "../state/state.ts";
import type { Store } from "../state/store.ts";
import { columns } from "./columns.ts";

export function mountBeside(store: Store, transformer: Transformer, engine: EngineClient) {
  const rows = byId("beside-rows");
  const pickers = ["beside-strategy", "compare-beside"].map((id) => byId<HTMLSelectElement>(id));
  const close = () => store.editView({ beside: undefined });
  const progress = new Progress(close);
  let job: AbortController | undefined;
  /** What the rows show, or are about to. */
  let asked: unknown;
  let busy = false;
  let last: { request: Request; result: Result } | undefined;

  const show = async (own: Result, request: Request, signal: AbortSignal) => {
    if (!last || !sameJSON(last.request, request))
      last = { request, result: await engine.call("transform", request, { signal }) };
    const { result } = last;
    const partial = result.status === "partial" && notice("warn", `That of ${request.strategy} is partial.`);
    fill(rows, partial, ...(await columns([own, result], signal)));
    fill(byId("beside-own-gain"), gainOf(own));
    fill(byId("beside-gain"), gainOf(result));
  };

  const follow = async () => {
    const { shown } = transformer;
    const strategy = store.state.view?.beside && canonicalStrategy(store.state.view.beside);
    for (const picker of pickers) choose(picker, strategy ?? "");
    const single = !strategy || !shown;
    byId("beside").hidden = single;
    byId("residual").parentElement?.setAttribute("tabindex", single ? "0" : "-1");
    // Once work has stopped, an interim result is the last.
    const early = Boolean(shown?.interim && busy);
    const wanted = strategy && shown && [strategy, shown.request, shown.result.residual, shown.result.gain, early];
    if (sameJSON(wanted, asked)) return;
    asked = wanted;
    job?.abort();
    progress.end();
    if (!strategy || !shown) return void fill(rows);
    job = new AbortController();
    const { signal } = job;
    byId("beside-own").textContent = shown.request.strategy ?? "";
    for (const id of ["beside-own-gain", "beside-gain"]) fill(byId(id));
    rows.classList.add("outdated");
    if (early) return;
    progress.begin();
    await show(shown.result, { ...shown.request, strategy, choices: undefined }, signal).catch(
      (error: Error) => signal.aborted || fill(rows, failureNotice(error, store.state)),
    );
    if (signal.aborted) return;
    rows.classList.remove("outdated");
    progress.end();
  };

  rows.before(progress.element);
  for (const picker of pickers) picker.onchange = () => store.editView({ beside: picker.value || undefined });
  // Where the panes stack, the residual is far above Compare.
  pickers[1]?.addEventListener("change", () => byId("beside").scrollIntoView({ block: "nearest" }));
  byId("beside-close").onclick = () => {
    close();
    byId("residual").parentElement?.focus();
  };
  transformer.onStatus((status) => {
    busy = isBusy(status);
    void follow();
  });
  transformer.onResult(follow);
  store.onEdit((change) => change.view && void follow());
}

/** A link may name a strategy that is not on the list, such as a high level. */
function choose(picker: HTMLSelectElement, strategy: string) {
  picker.value = strategy;
  if (strategy && picker.value !== strategy)
    picker.append(element("option", { value: strategy, selected: true }, strategy.slice(0, 24)));
}
