import type { LayoutReply } from "./layout.worker.ts";

/** How long a layout may hold up a newer one, and how long it may take at all, in milliseconds. */
const patience = 1000;
const timeout = 20_000;

interface Job {
  dot: string;
  retried: boolean;
  resolve(svg: string | null): void;
  reject(error: Error): void;
}

/** Runs Graphviz in a worker: one job at a time, and only the newest waits. */
export class Layout {
  #worker?: Worker;
  #warm = false;
  #running?: Job;
  #waiting?: Job;
  #timer?: ReturnType<typeof setTimeout>;
  readonly #address: string | URL;

  constructor(address: string | URL) {
    this.#address = address;
  }

  /** Starts loading Graphviz, if it is not there yet. */
  start(): Worker {
    if (!this.#worker) {
      this.#worker = new Worker(this.#address);
      this.#worker.onmessage = ({ data }: MessageEvent<LayoutReply>) =>
        "svg" in data ? this.#finish(data.svg) : this.#fail(data.error);
      this.#worker.onerror = (event) => {
        event.preventDefault();
        this.#fail(event.message || "Graphviz could not be loaded");
      };
    }
    return this.#worker;
  }

  /** Resolves to the SVG, or to null if a newer call came first. */
  render(dot: string): Promise<string | null> {
    return new Promise((resolve, reject) => {
      if (this.#running && this.#warm && !this.#waiting) this.#failAfter(patience);
      this.#running?.resolve(null);
      this.#waiting?.resolve(null);
      this.#waiting = { dot, retried: false, resolve, reject };
      if (!this.#running) this.#next();
    });
  }

  #next() {
    clearTimeout(this.#timer);
    this.#running = this.#waiting;
    this.#waiting = undefined;
    if (!this.#running) return;
    this.start().postMessage(this.#running.dot);
    // A slow download is no fault, so a worker that has never answered gets longer.
    this.#failAfter(this.#warm ? timeout : 3 * timeout);
  }

  #failAfter(milliseconds: number) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#fail("Graphviz took too long"), milliseconds);
  }

  #finish(svg: string) {
    this.#warm = true;
    this.#running?.resolve(svg);
    this.#next();
  }

  /** Replaces the worker. The job gets a second try, unless a newer one is waiting. */
  #fail(reason: string) {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#warm = false;
    if (this.#running && !this.#running.retried) this.#waiting ??= { ...this.#running, retried: true };
    else this.#running?.reject(new Error(reason));
    this.#next();
  }
}
