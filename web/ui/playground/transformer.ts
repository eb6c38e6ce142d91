// Keeps the result in step with the state: one transformation at a time, and only ever the newest.

import type { EngineClient } from "../../../wasm/js/client.ts";
import type { Question, QuestionParams, Value } from "../../../wasm/js/methods.ts";
import { InputError } from "../../../wasm/js/reply.ts";
import type { Hint, Request, Result } from "../../../wasm/js/types.ts";
import { sameJSON } from "../site/json.ts";

export interface Shown {
  request: Request;
  result: Result;
  /** A better result, or more evidence for this one, may follow. */
  interim: boolean;
  /** It came with the page, and the engine has yet to make it again. */
  builtIn?: boolean;
}

/** The cheapest request that gives a result's residual and tree again. See wasm/api/result.go. */
export function recipeOf({ request, result }: Pick<Shown, "request" | "result">): Request & { hint?: Hint } {
  if (result.unchanged || result.derivation)
    return result.checking ? { ...request, hint: hintOf(result), noCheck: true } : request;
  const choices = request.strategy === "auto" ? undefined : request.choices;
  return { ...request, strategy: result.strategy, budget: result.budget, choices, noCheck: true };
}

const hintOf = ({ strategy, unchanged, derivation }: Result): Hint => ({
  strategy,
  unchanged,
  derived: derivation && true,
});

/** That a program of fewer symbols was kept as it is says nothing about what it will grow into. */
const trifle = 10;

/** One request may give several results on its way, and each of them again with more evidence. */
function sameResult(a: Shown, b: Shown): boolean {
  const identity = ({ request, result }: Shown) => [
    recipeOf({ request, result: { ...result, checking: false } }),
    result.residual,
    result.nodes,
  ];
  return sameJSON(identity(a), identity(b));
}

/** `fresh` is false if only the evidence has changed, and not the residual or the tree. */
type ResultListener = (shown: Shown | undefined, fresh: boolean) => void;

export type Status =
  | { kind: "waiting" | "working" | "done" | "stopped" | "held" | "empty" }
  | { kind: "refused"; error: InputError }
  | { kind: "failed"; error: Error };

export const isBusy = ({ kind }: Status) => kind === "waiting" || kind === "working";

/**
 * For so many milliseconds after a start, only the final result replaces a preview, since others would flicker.
 * And an error waits that long, since the text has one in the middle of most words.
 */
const calm = 250;

/** Running this starts an engine, and has it read the common part of the Haskell library. */
const exercise: Request = { source: "main = sum (map (* 2) (filter odd [1 .. 9]))", dialect: "haskell" };

export class Transformer {
  /** The last good result, which may belong to an earlier request. */
  shown?: Shown;
  /** Whether it belongs to the newest one. */
  current = false;

  readonly #engine: EngineClient;
  readonly #standIn: EngineClient;
  readonly #onResult: ResultListener[] = [];
  readonly #onStatus: ((status: Status) => void)[] = [];
  #job?: AbortController;
  #questions = new AbortController();
  #timer?: number;
  /** How auto last came by a result. It decides which preview comes first, and nothing else. */
  #hint: Hint = {};
  /** The last result on screen that was no preview. */
  #trusted?: Shown;

  /** The stand-in answers questions about the result on screen while the engine works on the next. */
  constructor(engine: EngineClient, standIn: EngineClient) {
    this.#engine = engine;
    this.#standIn = standIn;
  }

  onResult(listener: ResultListener) {
    this.#onResult.push(listener);
  }

  onStatus(listener: (status: Status) => void) {
    this.#onStatus.push(listener);
  }

  /** Cancels what is running, and transforms a request. While someone is `typing`, its errors can wait. */
  start(request: Request, typing = false) {
    if (!request.source.trim() && !request.goal) {
      this.show(undefined);
      return this.stop("empty");
    }
    this.#cancel();
    this.current = this.shown?.interim === false && sameJSON(this.shown.request, request);
    void this.#transform(request, typing);
  }

  /** Has both engines do now what the first key in a Haskell program would wait for. */
  warm() {
    // Whatever fails here will also fail a transformation, which reports it.
    for (const engine of [this.#engine, this.#standIn]) engine.call("run", exercise).catch(() => {});
  }

  /** Cancels what is running. The status says why nothing runs: work is "held" if it was never begun. */
  stop(kind: "stopped" | "held" | "waiting" | "empty" = "stopped") {
    this.#cancel();
    this.#announce({ kind });
  }

  /** Puts a result on screen, or none. */
  show(shown: Shown | undefined) {
    const fresh = !shown || !this.shown || !sameResult(shown, this.shown);
    if (fresh) {
      this.#questions.abort();
      this.#questions = new AbortController();
    }
    this.shown = shown;
    this.current = shown !== undefined;
    if (!shown?.result.checking) this.#trusted = shown;
    if (!shown) this.#hint = {};
    else if (!shown.interim && shown.request.strategy === "auto")
      this.#hint = shown.result.unchanged && shown.result.size < trifle ? {} : hintOf(shown.result);
    for (const listener of this.#onResult) listener(shown, fresh);
  }

  /** Asks about the result on screen. Rejects if that is replaced first. */
  async ask<Q extends Question>(method: Q, params: QuestionParams<Q>): Promise<Value<Q>> {
    if (!this.shown) throw new DOMException("there is no result", "AbortError");
    const engine = this.#job || this.shown.interim ? this.#standIn : this.#engine;
    return engine.ask(method, recipeOf(this.shown), params, { signal: this.#questions.signal });
  }

  async #transform(request: Request, typing: boolean) {
    const job = new AbortController();
    const repeat = this.current;
    const due = performance.now() + calm;
    const later = (act: () => void) => {
      this.#timer = window.setTimeout(act, due - performance.now());
    };
    const onProgress = (result: Result) => {
      if (repeat) return;
      clearTimeout(this.#timer);
      const shown = { request, result, interim: true };
      // In an empty pane, the preview of auto is a guess with nothing to go by.
      const atOnce = result.checking ? this.shown : this.shown && sameResult(shown, this.shown);
      if (atOnce || request.strategy !== "auto") this.show(shown);
      else later(() => this.show(shown));
    };
    this.#job = job;
    const call = this.#engine.call("transform", { ...request, hint: this.#hint }, { signal: job.signal, onProgress });
    this.#announce({ kind: "working" });
    const outcome = await call.catch((error: Error) => error);
    if (job.signal.aborted) return;
    this.#cancel();
    if (outcome instanceof InputError) {
      const refuse = () => {
        this.#withdrawPreview();
        this.#announce({ kind: "refused", error: outcome });
      };
      if (!typing) return refuse();
      this.#announce({ kind: "waiting" });
      return later(refuse);
    }
    if (outcome instanceof Error) {
      this.#withdrawPreview();
      return this.#announce({ kind: "failed", error: outcome });
    }
    this.show({ result: outcome, request, interim: false });
    this.#announce({ kind: "done" });
  }

  /** Goes back to the last result that was no preview, as a stale one. */
  #withdrawPreview() {
    if (!this.shown?.result.checking) return;
    this.show(this.#trusted);
    this.current = false;
  }

  #cancel() {
    clearTimeout(this.#timer);
    this.#job?.abort();
    this.#job = undefined;
  }

  #announce(status: Status) {
    for (const listener of this.#onStatus) listener(status);
  }
}
