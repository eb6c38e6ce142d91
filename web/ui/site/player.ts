// The slider and the buttons that move through the moments of a race.
import { iconButton, setIcon } from "./controls.ts";
import { element } from "./dom.ts";

export interface Controls {
  slider: HTMLInputElement;
  back: HTMLElement;
  forward: HTMLElement;
  play: HTMLElement;
  /** Makes the play button say what it would do now. */
  label(name: "Play" | "Pause"): void;
}

/** Controls that look like those of the tree's replay. */
export function playerControls(name: string): Controls & { root: HTMLElement } {
  const slider = element("input", { type: "range", min: "0", ariaLabel: name });
  const [back, play, forward] = [
    iconButton("previous", "One term back"),
    iconButton("play", "Play"),
    iconButton("next", "One term forward"),
  ];
  const root = element("div", { className: "transport" }, back, play, forward, slider);
  return { root, slider, back, play, forward, label: (name) => setIcon(play, name.toLowerCase(), name) };
}

export class Player {
  readonly #controls: Controls;
  readonly #millisecondsEach: number;
  #show: (moment: number) => void = () => {};
  #timer?: number;

  constructor(controls: Controls, millisecondsEach: number) {
    this.#controls = controls;
    this.#millisecondsEach = millisecondsEach;
    controls.slider.oninput = () => this.#stopAt(this.#moment);
    controls.back.onclick = () => this.#stopAt(this.#moment - 1);
    controls.forward.onclick = () => this.#stopAt(this.#moment + 1);
    controls.play.onclick = () => (this.#timer ? this.#pause() : this.#play());
  }

  /** Turns to another race, whose moments go from 0 to `last`. */
  load(last: number, start: number, show: (moment: number) => void) {
    this.#controls.slider.max = String(last);
    this.#show = show;
    this.#stopAt(start);
  }

  get #moment(): number {
    return this.#controls.slider.valueAsNumber;
  }

  get #atEnd(): boolean {
    return this.#moment === Number(this.#controls.slider.max);
  }

  #goTo(moment: number) {
    this.#controls.slider.valueAsNumber = moment; // which keeps it within its range
    this.#show(this.#moment);
  }

  #stopAt(moment: number) {
    this.#pause();
    this.#goTo(moment);
  }

  #play() {
    if (this.#atEnd) this.#goTo(0);
    this.#timer = window.setInterval(() => {
      // Controls that have been hidden or replaced play to nobody.
      if (!this.#controls.slider.offsetParent) return this.#pause();
      this.#goTo(this.#moment + 1);
      if (this.#atEnd) this.#pause();
    }, this.#millisecondsEach);
    this.#controls.label("Pause");
  }

  #pause() {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#controls.label("Play");
  }
}
