// The slider and the buttons that move through a number of comparisons.
import { byId } from "../site/dom.ts";
import type { Show } from "./race.ts";

const millisecondsEach = 450;

const slider = byId<HTMLInputElement>("moment");
const playButton = byId("play");
let timer: number | undefined;

/** Takes over the controls, and shows the end. */
export function loadPlayer(total: number, show: Show) {
  const goTo = (made: number) => {
    slider.valueAsNumber = made; // which keeps it within its range
    byId("clock").textContent = `${slider.value} of ${total}`;
    show(slider.valueAsNumber);
  };
  const stopAt = (made: number) => {
    pause();
    goTo(made);
  };
  const tick = () => (slider.valueAsNumber + 1 < total ? goTo : stopAt)(slider.valueAsNumber + 1);

  slider.max = String(total);
  slider.oninput = () => stopAt(slider.valueAsNumber);
  byId("back").onclick = () => stopAt(slider.valueAsNumber - 1);
  byId("forward").onclick = () => stopAt(slider.valueAsNumber + 1);
  playButton.onclick = () => {
    if (timer) return pause();
    if (slider.valueAsNumber === total) goTo(0);
    timer = window.setInterval(tick, millisecondsEach);
    playButton.textContent = "Pause";
  };
  stopAt(total);
}

function pause() {
  clearInterval(timer);
  timer = undefined;
  playButton.textContent = "Play";
}
