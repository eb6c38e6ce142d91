// The automaton in a row: on along the pattern, back over the top on a letter, and back underneath on any other.
import { fill, svg } from "../site/dom.ts";
import { type Comparison, type Show, type State, visible } from "./race.ts";

const radius = 19;
const pitch = 84;
const margin = 28;

interface Transition {
  from: number;
  to: number;
  /** Absent for the one that is taken when every test has failed. */
  letter?: string;
}

export function drawAutomaton(box: HTMLElement, states: State[], comparisons: Comparison[]): Show {
  const transitions = states.flatMap<Transition>(({ tests, otherwise }, from) => [
    ...tests.map(({ letter, next }) => ({ from, to: next, letter })),
    { from, to: otherwise },
  ]);
  const arrows = transitions.map(arrow);
  const circles = Array.from({ length: states.length + 1 }, (_, i) => circle(i, i === states.length));
  const heights = transitions.map(rise);
  const top = Math.max(radius, ...heights) + 14;
  const height = top + Math.max(radius, ...heights.map((h) => -h)) + 14;
  const width = states.length * pitch + 2 * margin;
  const picture = svg(
    "svg",
    { viewBox: `${-margin} ${-top} ${width} ${height}`, width, height },
    ...arrows,
    ...circles,
  );
  box.style.setProperty("--width", `${width}px`);
  box.ariaLabel = describe(transitions, states.length);
  fill(box, picture);

  return (made) => {
    const last = comparisons[Math.min(made, comparisons.length) - 1];
    const taken = last ? transitions.findIndex((transition) => takes(last, transition, states)) : -1;
    const state = transitions[taken]?.to ?? last?.state ?? 0;
    for (const [i, part] of arrows.entries()) part.classList.toggle("current", i === taken);
    for (const [i, part] of circles.entries()) part.classList.toggle("current", i === state);
  };
}

function takes({ state, letter, equal }: Comparison, transition: Transition, states: State[]): boolean {
  if (transition.from !== state) return false;
  return equal ? transition.letter === letter : !transition.letter && states[state]?.tests.at(-1)?.letter === letter;
}

/** How far above the row an arrow's middle is. Longer arrows go further out, and so cross few others. */
function rise({ from, to, letter }: Transition): number {
  if (to === from + 1) return 0;
  return letter ? 46 + 11 * (from - to) : -(40 + 5 * (from - to));
}

function arrow(transition: Transition): SVGElement {
  const { from, to, letter } = transition;
  const height = rise(transition);
  const [start, pull, push, end] = height === 0 ? straight(from) : curve(from, to, height);
  const heading = (Math.atan2(end.y - push.y, end.x - push.x) * 180) / Math.PI;
  const label = { x: (start.x + end.x) / 2, y: height === 0 ? -12 : -height };
  return svg(
    "g",
    { class: letter ? "arrow" : "arrow otherwise" },
    svg("path", { d: `M${start.x} ${start.y}C${[pull, push, end].map(({ x, y }) => `${x} ${y}`).join(" ")}` }),
    svg("polygon", { points: "1,0 -8,-4 -8,4", transform: `translate(${end.x} ${end.y}) rotate(${heading})` }),
    letter && svg("text", label, visible(letter)),
  );
}

type Point = { x: number; y: number };
type Cubic = [Point, Point, Point, Point];

function straight(from: number): Cubic {
  const start = { x: from * pitch + radius, y: 0 };
  const end = { x: (from + 1) * pitch - radius - 1, y: 0 };
  return [start, end, start, end];
}

/** An arrow back leaves and meets its circles at a slant, outside any loop of theirs. */
function curve(from: number, to: number, height: number): Cubic {
  const aside = from === to ? 6 : 14;
  const rim = -Math.sign(height) * Math.sqrt((radius + 1) ** 2 - aside ** 2);
  // A cubic curve gets three quarters of the way to its control points.
  const control = rim + (-height - rim) / 0.75;
  const [start, end] = [from * pitch - aside, to * pitch + aside];
  return [
    { x: start, y: rim },
    { x: start - 14, y: control },
    { x: end + 14, y: control },
    { x: end, y: rim },
  ];
}

function circle(state: number, accepts: boolean): SVGElement {
  return svg(
    "g",
    { class: "state", transform: `translate(${state * pitch} 0)` },
    svg("circle", { r: radius }),
    accepts && svg("circle", { r: radius - 4 }),
    svg("text", {}, String(state)),
  );
}

function describe(transitions: Transition[], last: number): string {
  const clauses = transitions.map(({ from, to, letter }) =>
    letter ? `from ${from} on “${visible(letter)}” to ${to}, ` : `otherwise to ${to}; `,
  );
  return `The automaton: ${clauses.join("")}state ${last} is the match.`;
}
