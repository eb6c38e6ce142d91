// Offers auto where it does better than the strategy that the user has named.
import type { EngineClient } from "../../../wasm/js/client.ts";
import { action, notice } from "../playground/notices.ts";
import { chosenPanes } from "../playground/panes.ts";
import type { Shown, Transformer } from "../playground/transformer.ts";
import { byId, element, fill } from "../site/dom.ts";
import { defaultStrategy } from "../state/state.ts";
import type { Store } from "../state/store.ts";
import { advantage } from "./advantage.ts";

/** Auto is tried only when the user has paused for this many milliseconds, so that it takes no core from typing. */
const pause = 800;

/** The engine is not the one that follows typing. */
export function mountAdvice(store: Store, transformer: Transformer, engine: EngineClient) {
  // Whoever has chosen the panes has chosen the strategy too, and has no room to spare.
  if (chosenPanes(location.search).length > 0) return;
  const place = byId("advice");
  let timer: number | undefined;
  let job: AbortController | undefined;

  const advise = async ({ request, result }: Shown) => {
    job = new AbortController();
    const params = { ...request, strategy: defaultStrategy, choices: undefined };
    // Nobody has asked for this, so nobody is told if it fails.
    const auto = await engine.call("transform", params, { signal: job.signal }).catch(() => undefined);
    const better = auto && advantage(result, auto);
    if (!better) return;
    const leading = (act: () => void, id: string) => () => {
      act();
      byId(id).focus({ preventScroll: true });
    };
    const use = leading(() => store.edit({ strategy: defaultStrategy, choices: undefined }), "strategy");
    const compare = leading(() => store.editView({ beside: defaultStrategy }), "beside-strategy");
    fill(place, notice("", better, element("div", {}, action("Use auto", use), action("Side by side", compare))));
  };

  transformer.onStatus(({ kind }) => {
    clearTimeout(timer);
    job?.abort();
    fill(place);
    const { shown } = transformer;
    if (kind === "done" && shown && shown.request.strategy !== defaultStrategy)
      timer = window.setTimeout(() => void advise(shown), pause);
  });
}
