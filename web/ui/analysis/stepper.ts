// Both programs as they are evaluated, term by term, under one set of controls.
import type { Value } from "../../../wasm/js/methods.ts";
import type { Stepping } from "../../../wasm/js/types.ts";
import { countOf, sentence } from "../playground/format.ts";
import { notice } from "../playground/notices.ts";
import { handleKey } from "../site/controls.ts";
import { element, fill } from "../site/dom.ts";
import { Player, playerControls } from "../site/player.ts";
import { race } from "./race.ts";

const millisecondsEach = 700;

/** `onMove` hears where the user has stopped, which is `start` at first. */
export function stepper({ input, residual }: Value<"result.steps">, start: number, onMove: (tick: number) => void) {
  const ticks = race(input.moments, residual.moments);
  const lanes = [lane("Input", input), lane("Residual", residual)];
  const controls = playerControls("Moment of the runs");
  const root = element(
    "div",
    { className: "stepper", role: "group", ariaLabel: "Both runs" },
    controls.root,
    element("div", { className: "runs" }, ...lanes.map((each) => each.root)),
  );
  const player = new Player(controls, millisecondsEach);
  player.load(ticks.length - 1, start, (tick) => {
    const told = lanes.map((each, side) => each.show(ticks[tick]?.[side] ?? 0));
    controls.slider.ariaValueText = told.join("; ");
    onMove(tick);
  });
  // Presenters' remotes send the page keys. The slider has the arrows already.
  root.onkeydown = (event) => {
    const [back, forward] = [() => controls.back.click(), () => controls.forward.click()];
    handleKey(event, { ArrowLeft: back, PageUp: back, ArrowRight: forward, PageDown: forward });
  };
  requestAnimationFrame(() => makeRoom(root));
  return root;
}

/** In a low pane the form gives way to the terms. Only the panel scrolls, and not a page that embeds it. */
function makeRoom(root: HTMLElement) {
  const least = 100;
  const panel = root.closest(".panel");
  if (!panel || panel.querySelector("input[type=text]:focus")) return;
  const [own, room] = [root.getBoundingClientRect(), panel.getBoundingClientRect()];
  if (room.bottom - own.top < least) panel.scrollTop += own.top - room.top;
}

function lane(title: string, { moments, status, reason }: Stepping) {
  const count = element("span");
  const term = element("pre");
  const ending = element("div");
  return {
    root: element("section", { ariaLabel: title }, element("h3", {}, title, " ", count), term, ending),
    /** Returns the moment in a few words. */
    show(i: number): string {
      const { term: spans = [], steps = 0, allocations = 0 } = moments[i] ?? {};
      const ended = i >= moments.length - 1;
      const cost = `${countOf(steps, "step")}, ${countOf(allocations, "allocation")}`;
      count.textContent = ended && status === "complete" ? `done in ${cost}` : cost;
      fill(term, ...spans.map(({ text, kind }) => (kind ? element("mark", {}, text) : text)));
      fill(ending, ended && reason && notice(status === "failed" ? "bad" : "", sentence(reason)));
      return `${title}: ${count.textContent}`;
    },
  };
}
