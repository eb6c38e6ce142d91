import { button, handleKey, iconButton, setIcon } from "../site/controls.ts";
import { element } from "../site/dom.ts";
import type { Drawing, Step } from "./protocol.ts";

/** Play stays on a step for as long as its sentence takes to read, in milliseconds. */
const pause = { least: 700, perCharacter: 14 };

type Move = (from: Step) => number;

/** The controls of the replay. Step 0 is the finished tree, outside the replay. */
export class Replay {
  readonly opener = button("Replay", () => void this.#enter(), "tree-opener");
  readonly root: HTMLElement;
  readonly #player = iconButton("play", "Play", () => this.#togglePlay());
  readonly #forward = iconButton("next", "Next step", () => this.#steer((from) => from.next));
  readonly #whistle = button("Next whistle", () => this.#steer((from) => this.#whistleAfter(from)));
  readonly #slider = element("input", { type: "range", min: "1", ariaLabel: "Replay step" });
  readonly #ticks = element("div", { className: "tree-ticks" });
  readonly #counter = element("span", { className: "tree-counter" });
  #drawing?: Drawing;
  #step?: Step;
  #moves: Move[] = [];
  #moving = false;
  #playing = false;
  #timer?: ReturnType<typeof setTimeout>;
  readonly #goTo: (step: number) => Promise<void>;

  constructor(goTo: (step: number) => Promise<void>) {
    this.#goTo = goTo;
    this.opener.dataset.icon = "play";
    this.opener.title = "Watch the tree being built, step by step";
    this.root = element(
      "div",
      { className: "tree-replay", role: "group", ariaLabel: "Replay controls", hidden: true },
      iconButton("previous", "Previous step", () => this.#steer((from) => from.previous)),
      this.#player,
      this.#forward,
      element("div", { className: "tree-track" }, this.#ticks, this.#slider),
      this.#counter,
      this.#whistle,
      button("End replay", () => this.leave()),
    );
    this.#slider.addEventListener("input", () => {
      const wanted = this.#slider.valueAsNumber;
      this.#moves = [];
      // The engine rounds a number up to the end of its chain, so one notch back has to ask for the step before.
      this.#steer((from) => (wanted === from.number - 1 ? from.previous : wanted));
    });
  }

  /** Shows the step that is on screen, or only the opener if there is none. */
  show(drawing: Drawing, step: Step | undefined) {
    const hadFocus = this.root.contains(document.activeElement);
    if (drawing !== this.#drawing) this.#markWhistles(drawing);
    this.#drawing = drawing;
    this.#step = step;
    this.root.hidden = !step;
    this.opener.hidden = !!step;
    if (!step) {
      this.stop();
      if (hadFocus) this.opener.focus();
      return;
    }
    if (!this.#moves.length) this.#slider.value = String(step.number);
    this.#slider.setAttribute("aria-valuetext", `Step ${step.number} of ${drawing.steps}: ${step.title}`);
    this.#counter.textContent = `${step.number} / ${drawing.steps}`;
  }

  /** There is no tree, so there is nothing to replay. */
  clear() {
    this.stop();
    this.#step = undefined;
    this.root.hidden = this.opener.hidden = true;
  }

  stop() {
    this.#moves = [];
    this.#setPlaying(false);
  }

  leave() {
    this.stop();
    void this.#goTo(0);
  }

  /** The keys that work anywhere in the pane during a replay. Presenters' remotes send the page keys. */
  press(event: KeyboardEvent) {
    if (!this.#step || event.shiftKey) return;
    const back = () => this.#steer((from) => from.previous);
    const on = () => this.#steer((from) => from.next);
    handleKey(event, {
      ArrowLeft: back,
      PageUp: back,
      ArrowRight: on,
      PageDown: on,
      Home: () => this.#steer(() => 1),
      End: () => this.#steer(() => this.#drawing?.steps ?? 1),
      ...(event.target instanceof HTMLButtonElement ? {} : { " ": () => this.#togglePlay() }),
    });
  }

  async #enter() {
    await this.#goTo(1);
    this.#forward.focus({ preventScroll: true });
  }

  #markWhistles({ steps, whistles = [] }: Drawing) {
    this.#slider.max = String(steps);
    this.#counter.style.setProperty("min-width", `${2 * String(steps).length + 3}ch`);
    this.#whistle.hidden = !whistles.length;
    const places = new Set(whistles.map((step) => Math.round((200 * (step - 1)) / (steps - 1)) / 2));
    this.#ticks.replaceChildren(
      ...[...places].map((percent) => {
        const tick = element("span");
        tick.style.setProperty("left", `${percent}%`);
        return tick;
      }),
    );
  }

  #whistleAfter({ number }: Step): number {
    const whistles = this.#drawing?.whistles ?? [];
    return whistles.find((step) => step > number) ?? whistles[0] ?? number;
  }

  #steer(move: Move) {
    this.#setPlaying(false);
    void this.#make(move);
  }

  /** Moves are made in turn, each from where the last one arrived, so that no quick key press is lost. */
  async #make(move: Move) {
    this.#moves.push(move);
    if (this.#moving) return;
    this.#moving = true;
    for (let next = this.#moves.shift(); next && this.#step; next = this.#moves.shift())
      await this.#goTo(next(this.#step));
    this.#moving = false;
    if (this.#playing) this.#playOn();
  }

  #togglePlay() {
    this.#setPlaying(!this.#playing);
    if (this.#playing) void this.#make((from) => (from.next === from.number ? 1 : from.next));
  }

  #playOn() {
    if (!this.#step || this.#step.next === this.#step.number) {
      this.#setPlaying(false);
      return;
    }
    const length = this.#step.text.reduce((sum, span) => sum + span.text.length, 0);
    this.#timer = setTimeout(() => this.#make((from) => from.next), pause.least + length * pause.perCharacter);
  }

  #setPlaying(playing: boolean) {
    clearTimeout(this.#timer);
    this.#playing = playing;
    setIcon(this.#player, playing ? "pause" : "play", playing ? "Pause" : "Play");
  }
}
