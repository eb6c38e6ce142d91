import { element, fill } from "../site/dom.ts";
import { action } from "./notices.ts";

/** Work that ends sooner than this, in milliseconds, needs no progress bar. */
const patience = 400;

/** A progress bar with the time so far and Stop, which appears once work has taken a while. */
export class Progress {
  readonly element = element("div", { className: "working", hidden: true });
  readonly #elapsed = element("span", { className: "muted" });
  #timer?: number;

  constructor(stop: () => void) {
    fill(this.element, element("progress", { ariaLabel: "Working" }), this.#elapsed, action("Stop", stop));
  }

  /** `onLong` is called when the bar appears. */
  begin(onLong?: () => void) {
    const start = performance.now();
    this.end();
    this.#timer = window.setInterval(() => {
      const elapsed = performance.now() - start;
      this.#elapsed.textContent = `${(elapsed / 1000).toFixed(1)} s`;
      if (elapsed < patience || !this.element.hidden) return;
      this.element.hidden = false;
      onLong?.();
    }, 100);
  }

  end() {
    clearInterval(this.#timer);
    this.element.hidden = true;
  }
}
