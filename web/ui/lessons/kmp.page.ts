// The lesson on KMP. It opens with the race that the page holds, and asks the engine for any other.
import { highlight } from "../code/highlight.ts";
import { sentence } from "../playground/format.ts";
import { siteURL } from "../site/assets.ts";
import { byId, element, fill } from "../site/dom.ts";
import { newEngine } from "../site/engine.ts";
import { drawAutomaton } from "./automaton.ts";
import { drawLane } from "./lane.ts";
import { Player } from "./player.ts";
import type { Race, Search } from "./race.ts";

const region = byId("race");
const pattern = byId<HTMLInputElement>("pattern");
const text = byId<HTMLInputElement>("text");
const engine = newEngine();
const player = new Player();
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
  player.load(Math.max(...matchers.map(({ comparisons }) => comparisons.length)), (made) => {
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
// The user may have typed before this script came.
if (pattern.value !== first.pattern || text.value !== first.text) void search();

pattern.oninput = text.oninput = search;
for (const button of byId("searches").querySelectorAll("button")) {
  button.onclick = () => {
    const chosen: Search = JSON.parse(button.dataset.search ?? "");
    [pattern.value, text.value] = [chosen.pattern, chosen.text];
    void search();
  };
}
