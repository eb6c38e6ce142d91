// The residual, the evidence for it, and whatever stands in the way of a newer one.
import type { Result } from "../../../wasm/js/types.ts";
import { derivationView } from "../analysis/proof.ts";
import { extensionOf } from "../code/notations.ts";
import { byId, fill } from "../site/dom.ts";
import { download } from "../site/download.ts";
import type { Navigation } from "../state/navigation.ts";
import { pinned, requestOf } from "../state/state.ts";
import type { Store } from "../state/store.ts";
import { countOf, formatMicros } from "./format.ts";
import { copy, tell } from "./messages.ts";
import { action, failureNotice, notice } from "./notices.ts";
import { Progress } from "./progress.ts";
import { isBusy, type Shown, type Status, type Transformer } from "./transformer.ts";
import { unchecked, verdict } from "./verdict.ts";

export function mountResultPane(store: Store, transformer: Transformer, navigation: Navigation) {
  const progress = new Progress(() => transformer.stop());
  const region = byId("residual").parentElement as HTMLElement;
  byId("evidence").after(progress.element);

  const showState = (status: Status) => {
    const { shown, current } = transformer;
    showStale(shown !== undefined && !current);
    byId("notices").classList.remove("outdated");
    fill(byId("notices"), statusNotice(status, store, transformer), ...(shown && current ? remarks(shown, store) : []));
  };
  transformer.onStatus((status) => {
    const busy = isBusy(status);
    region.ariaBusy = String(busy);
    if (status.kind === "working") progress.begin(() => showState(status));
    else progress.end();
    if (transformer.shown?.result.checking) fill(byId("evidence"), unchecked(busy));
    // From one keystroke to the next the old result stays as it is, so that nothing flickers.
    if (!busy || transformer.current || !transformer.shown) showState(status);
  });
  transformer.onResult((shown) => {
    showEvidence(shown);
    // A preview has no remarks yet. The old ones fade where they are, so that the text under them does not jump.
    const quiet = shown?.result.checking && byId("stale").hidden && progress.element.hidden;
    if (quiet) byId("notices").classList.add("outdated");
    else showState({ kind: "working" });
  });

  const withResult = (act: (result: Result) => void) => () => transformer.shown && act(transformer.shown.result);
  byId("copy").onclick = withResult(({ residual }) => void copy("Residual", residual));
  byId("download").onclick = withResult(({ residual, dialect }) =>
    download(`residual.${extensionOf(dialect)}`, new Blob([residual])),
  );
  byId("export").onclick = () =>
    transformer.ask("result.haskell", {}).then(
      (module) => download("Residual.hs", new Blob([module])),
      (error: Error) => error.name === "AbortError" || tell(`The module could not be made: ${error.message}`),
    );
  byId("reuse").onclick = withResult(({ residual, dialect }) => {
    const { strategy, inputs, view } = store.state;
    navigation.startDraft({
      source: residual,
      strategy,
      dialect: pinned(dialect),
      inputs,
      view: { panel: view?.panel },
    });
  });
}

function showStale(stale: boolean) {
  byId("stale").hidden = !stale;
  byId("playground").classList.toggle("stale", stale);
}

function showEvidence(shown: Shown | undefined) {
  const line = byId("evidence");
  const preview = Boolean(shown?.result.checking);
  // The line keeps its room, and is not read out, until the check is done.
  line.style.minHeight = preview ? `${line.getBoundingClientRect().height}px` : "";
  line.ariaLive = preview ? "off" : null;
  line.replaceChildren(...(preview ? [unchecked(true)] : shown ? verdict(shown.result) : []));
  byId("facts").textContent = shown ? facts(shown) : "";
  for (const button of byId("residual-actions").querySelectorAll("button")) button.disabled = !shown || preview;
}

function facts({ request, result, builtIn }: Shown): string {
  const rewritten = `a rewrite and ${result.strategy}`.replace(" and level-0", "");
  const winner = result.unchanged ? "the input" : result.derivation ? rewritten : result.strategy;
  const maker = request.strategy === "auto" ? `auto chose ${winner}` : winner;
  return [maker, countOf(result.nodes, "node"), !builtIn && formatMicros(result.micros)].filter(Boolean).join(" · ");
}

function statusNotice(status: Status, store: Store, transformer: Transformer): HTMLElement | undefined {
  const again = action("Transform", () => transformer.start(requestOf(store.state)));
  const example = store.state.dialect === "haskell" ? ", such as `sum (map (*2) xs)`" : "";
  switch (status.kind) {
    case "stopped":
      return notice("warn", stopped(transformer), again);
    case "held":
      return notice("warn", "The page closed while it was working on this draft, so it has not started again.", again);
    case "empty":
      return notice("", `Type a program${example}, and its residual will appear here.`);
    case "refused":
      if (status.error.diagnostics.length === 0) return failureNotice(status.error, store.state);
      return transformer.shown
        ? undefined
        : notice("", "The residual will appear here once the program has no errors.");
    case "failed": {
      const failure = failureNotice(status.error, store.state);
      failure.append(again);
      return failure;
    }
    default:
      return undefined;
  }
}

function stopped({ current, shown }: Transformer): string {
  if (!current) return "Stopped.";
  return shown?.result.checking ? "Stopped before the check was done." : "Stopped. This is the best result so far.";
}

/** Says that the user has overruled the strategy, and lets them take that back. */
function steering({ choices = [] }: Result, store: Store): HTMLElement {
  const undo = () => store.edit({ choices: choices.length > 1 ? choices.slice(0, -1) : undefined });
  if (choices.length === 0) return notice("", "This is the strategy's own result.", action("Forget my choices", undo));
  return notice(
    "",
    `You overruled the strategy in ${countOf(choices.length, "place")}.`,
    action("Undo the last", undo),
  );
}

function remarks({ request, result }: Shown, store: Store): HTMLElement[] {
  // The sentence on a rewrite goes inside its account, or the two would leave no room for the residual.
  const onRewrite = result.derivation && result.notes?.find((note) => note.includes("first rewritten"));
  const notes = (result.notes ?? []).filter((note) => note !== onRewrite).map((note) => notice("", note));
  if (result.derivation) notes.push(derivationView(result.derivation, result.dialect, onRewrite));
  if (request.choices) notes.unshift(steering(result, store));
  if (result.status !== "partial") return notes;
  const defaultBudget = Number(byId<HTMLInputElement>("budget").placeholder);
  // Under auto, the result's budget is only the winner's share.
  const budget = Math.min(10 * (request.budget ?? defaultBudget), Number.MAX_SAFE_INTEGER);
  const larger = result.outOfBudget && action("Try a larger budget", () => store.edit({ budget }));
  return [notice("warn", `Partial, but still correct: ${result.reason}.`, larger), ...notes];
}
