// The slider and the buttons that move through a number of comparisons.
import { byId } from "../site/dom.ts";
import type { Show } from "./race.ts";

const millisecondsEach = 450;

export class Player {
  readonly #slider = byId<HTMLInputElement>("moment");
  readonly #playButton = byId("play");
  #show: Show = () => {};
  #timer?: number;

  constructor() {
    this.#slider.oninput = () => this.#stopAt(this.#made);
    byId("back").onclick = () => this.#stopAt(this.#made - 1);
    byId("forward").onclick = () => this.#stopAt(this.#made + 1);
    this.#playButton.onclick = () => (this.#timer ? this.#pause() : this.#play());
  }

  /** Turns to another race, and shows its end. */
  load(total: number, show: Show) {
    this.#slider.max = String(total);
    this.#show = show;
    this.#stopAt(total);
  }

  get #made(): number {
    return this.#slider.valueAsNumber;
  }

  get #atEnd(): boolean {
    return this.#slider.value === this.#slider.max;
  }

  #goTo(made: number) {
    this.#slider.valueAsNumber = made; // which keeps it within its range
    byId("clock").textContent = `${this.#made} of ${this.#slider.max}`;
    this.#show(this.#made);
  }

  #stopAt(made: number) {
    this.#pause();
    this.#goTo(made);
  }

  #play() {
    if (this.#atEnd) this.#goTo(0);
    this.#timer = window.setInterval(() => {
      this.#goTo(this.#made + 1);
      if (this.#atEnd) this.#pause();
    }, millisecondsEach);
    this.#playButton.textContent = "Pause";
  }

  #pause() {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#playButton.textContent = "Play";
  }
}
