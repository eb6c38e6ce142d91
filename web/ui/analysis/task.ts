import type { EngineClient } from "../../../wasm/js/client.ts";
import type { Method, Params, Value } from "../../../wasm/js/methods.ts";
import { failureNotice, notice } from "../playground/notices.ts";
import { Progress } from "../playground/progress.ts";
import { byId, fill } from "../site/dom.ts";
import type { Store } from "../state/store.ts";

export interface Question<M extends Method> {
  method: M;
  params: Params<M>;
  render(value: Value<M>): (Node | false | undefined)[];
}

/** A panel's work: it asks the engine while the panel is in sight, and puts the answer in its output. */
export class Task {
  readonly #store: Store;
  readonly #engine: EngineClient;
  readonly #output: HTMLElement;
  readonly #progress = new Progress(() => this.#stop());
  #job?: AbortController;
  /** The question that the output answers, as JSON. */
  #asked = "";

  /** The panels share an engine, apart from the one that follows typing. */
  constructor(store: Store, engine: EngineClient, panel: string) {
    this.#store = store;
    this.#engine = engine;
    this.#output = byId(`${panel}-output`);
    this.#output.before(this.#progress.element);
    store.onChange(() => byId(panel).hidden && this.#job && this.clear());
  }

  answers({ method, params }: { method: Method; params: object }): boolean {
    return JSON.stringify([method, params]) === this.#asked;
  }

  /** Asks, unless the output already answers that very question. */
  follow<M extends Method>(question: Question<M>) {
    if (!this.answers(question)) void this.ask(question);
  }

  async ask<M extends Method>({ method, params, render }: Question<M>) {
    this.#cancel();
    const job = new AbortController();
    const show = (value: Value<M>) => this.#show(...render(value));
    this.#job = job;
    this.#asked = JSON.stringify([method, params]);
    this.#output.ariaBusy = "true";
    this.#output.classList.add("outdated");
    this.#progress.begin();
    try {
      show(await this.#engine.call(method, params, { signal: job.signal, onProgress: show }));
    } catch (error) {
      if (!job.signal.aborted) this.#show(failureNotice(error as Error, this.#store.state));
    }
    if (this.#job === job) this.#cancel();
  }

  /** Dims the output, unless it answers the question, which cannot be asked yet. */
  postpone<M extends Method>(question: Question<M>) {
    if (this.answers(question)) return;
    this.#cancel();
    this.#asked = "";
    this.#output.classList.add("outdated");
  }

  clear() {
    this.#cancel();
    this.#asked = "";
    this.#show();
  }

  #show(...answer: (Node | false | undefined)[]) {
    fill(this.#output, ...answer).classList.remove("outdated");
  }

  #stop() {
    this.clear();
    this.#show(notice("warn", "Stopped."));
  }

  #cancel() {
    this.#job?.abort();
    this.#job = undefined;
    this.#output.ariaBusy = "false";
    this.#progress.end();
  }
}
