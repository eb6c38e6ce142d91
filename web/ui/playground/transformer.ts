// Keeps the result in step with the state: one transformation at a time, and only ever the newest.

import type { EngineClient } from "../../../wasm/js/client.ts";
import type { Question, QuestionParams, Value } from "../../../wasm/js/methods.ts";
import { InputError } from "../../../wasm/js/reply.ts";
import type { Request, Result } from "../../../wasm/js/types.ts";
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
export function recipeOf({ request, result }: Pick<Shown, "request" | "result">): Request {
  if (result.unchanged || result.derivation) return request;
  const choices = request.strategy === "auto" ? undefined : request.choices;
  return { ...request, strategy: result.strategy, budget: result.budget, choices, noCheck: true };
}

/** One request to auto may give several results on its way. */
const sameResult = (a: Shown, b: Shown) =>
  a.result.residual === b.result.residual && sameJSON(recipeOf(a), recipeOf(b));

/** `fresh` is false if only the evidence has changed, and not the residual or the tree. */
type ResultListener = (shown: Shown | undefined, fresh: boolean) => void;

export type Status =
  | { kind: "waiting" | "working" | "done" | "stopped" | "held" | "empty" }
  | { kind: "refused"; error: InputError }
  | { kind: "failed"; error: Error };

export const isBusy = ({ kind }: Status) => kind === "waiting" || kind === "working";

/** A result of auto that a better one replaces sooner than this, in milliseconds, would only flicker. */
const interimDelay = 100;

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

  /** Cancels what is running, and transforms a request unless another comes within the delay. */
  start(request: Request, delay = 0) {
    if (!request.source.trim() && !request.goal) {
      this.show(undefined);
      return this.stop("empty");
    }
    this.#cancel();
    this.current = this.shown?.interim === false && sameJSON(this.shown.request, request);
    this.#timer = window.setTimeout(() => void this.#transform(request), delay);
    this.#announce({ kind: "waiting" });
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
    for (const listener of this.#onResult) listener(shown, fresh);
  }

  /** Asks about the result on screen. Rejects if that is replaced first. */
  async ask<Q extends Question>(method: Q, params: QuestionParams<Q>): Promise<Value<Q>> {
    if (!this.shown) throw new DOMException("there is no result", "AbortError");
    const engine = this.#job ? this.#standIn : this.#engine;
    return engine.ask(method, recipeOf(this.shown), params, { signal: this.#questions.signal });
  }

  async #transform(request: Request) {
    const job = new AbortController();
    const repeat = this.current;
    let due = 0;
    const onProgress = (result: Result) => {
      if (repeat) return;
      clearTimeout(this.#timer);
      const shown = { request, result, interim: true };
      if (request.strategy !== "auto") return this.show(shown);
      due ||= performance.now() + interimDelay;
      this.#timer = window.setTimeout(() => this.show(shown), due - performance.now());
    };
    this.#job = job;
    this.#announce({ kind: "working" });
    const outcome = await this.#engine
      .call("transform", request, { signal: job.signal, onProgress })
      .catch((error: Error) => error);
    if (job.signal.aborted) return;
    this.#cancel();
    if (outcome instanceof InputError) return this.#announce({ kind: "refused", error: outcome });
    if (outcome instanceof Error) return this.#announce({ kind: "failed", error: outcome });
    this.show({ result: outcome, request, interim: false });
    this.#announce({ kind: "done" });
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
