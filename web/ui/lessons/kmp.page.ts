// The lesson on KMP. It opens with the race that the page holds, and asks the engine for any other.
import { highlight } from "../code/highlight.ts";
import { sentence } from "../playground/format.ts";
import { siteURL } from "../site/assets.ts";
import { byId, element, fill } from "../site/dom.ts";
import { newEngine } from "../site/engine.ts";
import { Player } from "../site/player.ts";
import { putInAddress, searchInAddress } from "./address.ts";
import { drawAutomaton } from "./automaton.ts";
import { drawLane } from "./lane.ts";
import type { Race, Search } from "./race.ts";

const region = byId("race");
const pattern = byId<HTMLInputElement>("pattern");
const text = byId<HTMLInputElement>("text");
const engine = newEngine();
const millisecondsEach = 450;
const player = new Player(
  {
    slider: byId("moment"),
    back: byId("back"),
    forward: byId("forward"),
    play: byId("play"),
    label: (name) => fill(byId("play"), name),
  },
  millisecondsEach,
);
let running: AbortController | undefined;

function draw({ pattern, text, matchers, automaton }: Race) {
  for (const { name, program, link } of matchers) {
    fill(byId(`${name}-program`), highlight(program, "hll"));
    byId<HTMLAnchorElement>(`${name}-link`).href = new URL(link, siteURL).href;
  }
  const parts = [
    ...matchers.map((matcher) => drawLane(matcher, text)),
    drawAutomaton(byId("automaton"), automaton, matchers.at(-1)?.comparisons ?? []),
  ];
  const total = Math.max(...matchers.map(({ comparisons }) => comparisons.length));
  player.load(total, total, (made) => {
    byId("clock").textContent = `${made} of ${total}`;
    for (const show of parts) show(made);
  });
  if (pattern === "") tell("The empty pattern occurs in every text, so no matcher has anything to compare.");
  else if (text === "") tell("The text is empty, so there is nothing to compare.");
  else tell();
}

function tell(message?: string, kind = "") {
  fill(byId("refusal"), message && element("p", { className: `notice ${kind}` }, message));
}

async function search() {
  running?.abort();
  running = new AbortController();
  const { signal } = running;
  const params: Search = { pattern: pattern.value, text: text.value };
  region.ariaBusy = "true";
  try {
    draw(await engine.call("lesson.kmp", params, { signal }));
  } catch (error) {
    if (signal.aborted) return;
    const reasons = (error instanceof Error ? error.message : String(error)).split("\n").map(sentence);
    tell(`${reasons.join(" ")} The last search is still shown.`, "warn");
  }
  region.ariaBusy = "false";
}

const first: Race = JSON.parse(region.dataset.race ?? "");
draw(first);
const edited = () => {
  putInAddress({ pattern: pattern.value, text: text.value });
  void search();
};
const followAddress = () => {
  const linked = searchInAddress();
  [pattern.value, text.value] = [linked.pattern ?? first.pattern, linked.text ?? first.text];
  void search();
};
// The user may have typed before this script came.
if (pattern.value !== first.pattern || text.value !== first.text) edited();
else if (location.hash.includes("=")) followAddress();
addEventListener("hashchange", followAddress);

pattern.oninput = text.oninput = edited;
for (const button of byId("searches").querySelectorAll("button")) {
  button.onclick = () => {
    const chosen: Search = JSON.parse(button.dataset.search ?? "");
    [pattern.value, text.value] = [chosen.pattern, chosen.text];
    edited();
  };
}
