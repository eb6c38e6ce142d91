// Calls to an engine in a worker, one at a time and in order.
import type { FromWorker, ToWorker } from "./engine.worker.ts";
import type { Method, Params, Question, QuestionParams, Value } from "./methods.ts";
import { EngineFault, unwrap } from "./reply.ts";
import type { Request } from "./types.ts";

export interface CallOptions<Progress> {
  /** Cancels the call, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Receives the values that a method finds on the way to its last. */
  onProgress?(value: Progress): void;
}

interface Job {
  message: ToWorker;
  progress(json: string): void;
  reply(json: string): void;
  fail(error: unknown): void;
}

/**
 * A cancelled call ends at the engine's next pause, which is mostly a few milliseconds away. Reading has
 * none, and running wasm cannot be interrupted: after this many milliseconds it is thrown away with its worker.
 */
const grace = 300;

export class EngineClient {
  readonly #compile: () => Promise<WebAssembly.Module>;
  readonly #script: URL | string;
  readonly #waiting = new Set<Job>();
  #running?: Job;
  #worker?: Worker;

  /** Nothing is loaded before the first call. `script` is the bundle of engine.worker.ts. */
  constructor(compile: () => Promise<WebAssembly.Module>, script: URL | string) {
    this.#compile = compile;
    this.#script = script;
  }

  /** Calls a method of wasm/api/methods.go. It rejects with an InputError or an EngineFault. */
  call<M extends Method>(method: M, params: Params<M>, options: CallOptions<Value<M>> = {}): Promise<Value<M>> {
    const { signal, onProgress } = options;
    const { promise, resolve, reject } = deferred<string>();
    const job: Job = {
      message: { method, params: JSON.stringify(params) },
      progress: (json) => signal?.aborted || onProgress?.(JSON.parse(json)),
      reply: resolve,
      fail: reject,
    };
    const cancel = () => {
      reject(signal?.reason);
      this.#cancel(job);
    };
    signal?.addEventListener("abort", cancel);
    this.#waiting.add(job);
    if (signal?.aborted) cancel();
    else void this.#advance();
    return promise.then(unwrap<Value<M>>).finally(() => signal?.removeEventListener("abort", cancel));
  }

  /** Asks about the result of a recipe: a request that gives it again. See wasm/api/result.go. */
  ask<Q extends Question>(method: Q, recipe: Request, params: QuestionParams<Q>, options?: CallOptions<Value<Q>>) {
    return this.call(method, { recipe, params } as Params<Q>, options);
  }

  #cancel(job: Job) {
    if (this.#waiting.delete(job) || this.#running !== job) return;
    this.#worker?.postMessage({ cancel: true } satisfies ToWorker);
    setTimeout(() => {
      if (this.#running === job && this.#worker) this.#discardWorker();
    }, grace);
  }

  async #advance() {
    const [job] = this.#waiting;
    if (this.#running || !job) return;
    if (this.#worker) {
      this.#waiting.delete(job);
      this.#running = job;
      this.#worker.postMessage(job.message);
      return;
    }
    try {
      const module = await this.#compile();
      this.#worker ??= this.#startWorker(module);
    } catch (error) {
      this.#waiting.delete(job);
      job.fail(error);
    }
    void this.#advance();
  }

  #startWorker(module: WebAssembly.Module): Worker {
    const worker = new Worker(this.#script);
    const die = (cause: string) => {
      this.#running?.fail(new EngineFault(cause));
      this.#discardWorker();
    };
    worker.onerror = (event) => {
      event.preventDefault();
      die(event.message || "its worker could not be loaded");
    };
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if ("died" in data) return die(data.died);
      if ("progress" in data) return this.#running?.progress(data.progress);
      this.#running?.reply(data.reply);
      this.#running = undefined;
      void this.#advance();
    };
    worker.postMessage({ module } satisfies ToWorker);
    return worker;
  }

  #discardWorker() {
    if (this.#worker) {
      this.#worker.onmessage = this.#worker.onerror = null;
      this.#worker.terminate();
    }
    this.#worker = this.#running = undefined;
    void this.#advance();
  }
}

function deferred<Value>() {
  let resolve!: (value: Value) => void;
  let reject!: (error: unknown) => void;
  const promise = new Promise<Value>((...settle) => {
    [resolve, reject] = settle;
  });
  return { promise, resolve, reject };
}
