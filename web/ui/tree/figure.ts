import { handleKey } from "../site/controls.ts";
import type { Rect } from "./camera.ts";
import type { Box, Drawing } from "./protocol.ts";

/** What the user does to a figure. */
export interface FigureEvents {
  choose(box: Box): void;
  /** `near` is the box that should stay where it is. */
  toggle(handle: string, near: Box): void;
  point(box: Box | undefined): void;
  arrive(box: Box): void;
}

const svgNamespace = "http://www.w3.org/2000/svg";
/** The advance of a Courier character, in em. */
const letterWidth = 0.6;

/** One drawing on screen: Graphviz's SVG made into a tree widget. */
export class Figure {
  readonly svg: SVGSVGElement;
  readonly #boxes = new Map<string, Box>();
  readonly #parts = new Map<string, SVGGElement>();
  readonly drawing: Drawing;
  readonly #events: FigureEvents;

  constructor(markup: string, drawing: Drawing, events: FigureEvents) {
    this.drawing = drawing;
    this.#events = events;
    const parsed = new DOMParser().parseFromString(
      markup.replace("<svg", `<svg xmlns="${svgNamespace}"`),
      "image/svg+xml",
    );
    if (!(parsed.documentElement instanceof SVGSVGElement)) throw new Error("Graphviz's picture is damaged");
    this.svg = document.adoptNode(parsed.documentElement);
    // Graphviz titles everything with its internal name, which would show as a tooltip.
    for (const title of this.svg.querySelectorAll("title")) title.remove();
    for (const part of this.svg.querySelectorAll<SVGGElement>(".node, .edge")) this.#parts.set(part.id, part);
    for (const edge of this.svg.querySelectorAll(".edge")) edge.setAttribute("aria-hidden", "true");
    for (const edge of this.svg.querySelectorAll(".edge.chain")) addPill(edge);
    this.#describe();
    this.#listen();
  }

  box(id: string | undefined): Box | undefined {
    return this.#boxes.get(id ?? "");
  }

  /** The box and its ancestors, from it upwards. */
  lineage(box: Box | undefined): Box[] {
    const line = [];
    for (let above = box; above; above = this.box(above.parent)) line.push(above);
    return line;
  }

  rect(id: string): Rect {
    return rectOf(this.#parts.get(id) ?? this.svg);
  }

  /** Gives the parts their states at a step of the replay. */
  setStates(states: Record<string, string>) {
    for (const [id, part] of this.#parts) {
      const lasting = [...part.classList].filter((name) => !name.startsWith("is-"));
      const classes = [...lasting, states[id] ?? ""].join(" ").trim();
      if (classes !== part.getAttribute("class")) part.setAttribute("class", classes);
    }
    if (this.svg.querySelector('.is-future[tabindex="0"]')) this.#setTabStop(this.drawing.boxes[0]);
  }

  select(chosen: Box | undefined) {
    for (const { id } of this.drawing.boxes) this.#parts.get(id)?.setAttribute("aria-selected", `${id === chosen?.id}`);
  }

  /** Lights the box of a residual function, and returns it. */
  light(name: string | null): Box | undefined {
    const lit = this.drawing.boxes.find((box) => name !== null && box.functions?.includes(name));
    this.svg.querySelector(".lit")?.classList.remove("lit");
    this.#parts.get(lit?.id ?? "")?.classList.add("lit");
    return lit;
  }

  focus(box: Box | undefined) {
    if (box) this.#parts.get(box.id)?.focus({ preventScroll: true });
  }

  #describe() {
    this.svg.setAttribute("role", "tree");
    this.svg.setAttribute("aria-label", "Nodes");
    this.svg.setAttribute("aria-orientation", "horizontal");
    for (const box of this.drawing.boxes) {
      this.#boxes.set(box.id, box);
      const part = this.#parts.get(box.id);
      if (!part) continue;
      part.setAttribute("role", "treeitem");
      part.setAttribute("aria-label", box.label);
      part.setAttribute("aria-level", String(this.lineage(box).length));
      part.setAttribute("tabindex", "-1");
      // A screen reader meets the boxes in document order, which Graphviz chooses otherwise.
      part.parentNode?.append(part);
    }
    this.select(undefined);
    this.#setTabStop(this.drawing.boxes[0]);
  }

  #setTabStop(box: Box | undefined) {
    this.svg.querySelector('[tabindex="0"]')?.setAttribute("tabindex", "-1");
    this.#parts.get(box?.id ?? "")?.setAttribute("tabindex", "0");
  }

  #listen() {
    const partAt = (event: Event) => (event.target as Element).closest(".node, .edge")?.id;
    const boxAt = (event: Event) => this.box(partAt(event));
    this.svg.addEventListener("click", (event) => this.#activate(partAt(event)));
    this.svg.addEventListener("pointerover", (event) => this.#point(boxAt(event)));
    this.svg.addEventListener("pointerleave", () => this.#point(undefined));
    // Chromium makes an SVG element with a focus listener a tab stop, so each box gets its own.
    for (const box of this.drawing.boxes) {
      const part = this.#parts.get(box.id);
      part?.addEventListener("keydown", (event) => event.shiftKey || handleKey(event, this.#keysAt(box)));
      part?.addEventListener("blur", () => this.#point(undefined));
      part?.addEventListener("focus", () => {
        this.#setTabStop(box);
        this.#point(box);
        if (part.matches(":focus-visible")) this.#events.arrive(box);
      });
    }
  }

  /** Picks out the fold from a box, which may be one of several that run side by side. */
  #point(box: Box | undefined) {
    this.svg.querySelector(".pointed")?.classList.remove("pointed");
    if (box) this.#parts.get(`fold-${box.id}`)?.classList.add("pointed");
    this.#events.point(box);
  }

  #activate(id: string | undefined) {
    const box = this.box(id);
    // A chain's edge and a folded subtree's box are switches.
    const target = this.#parts.get(id ?? "")?.matches(".chain, .more") ? this.box(id?.replace(/^to-/, "")) : undefined;
    if (target?.toggle) this.#events.toggle(target.toggle, this.box(target.parent) ?? target);
    else if (box) this.#events.choose(box);
  }

  #keysAt(box: Box): Record<string, () => void> {
    const present = this.drawing.boxes.filter(({ id }) => !this.#parts.get(id)?.classList.contains("is-future"));
    const at = present.indexOf(box);
    const [before, after] = [present.slice(0, at).reverse(), present.slice(at + 1)];
    const isSibling = (other: Box) => other.parent === box.parent;
    const depth = this.lineage(box).length;
    return {
      ArrowUp: () => this.focus(this.box(box.parent)),
      ArrowDown: () => this.focus(after.find((other) => other.parent === box.id)),
      ArrowLeft: () => this.focus(before.find(isSibling) ?? before[0]),
      ArrowRight: () => this.focus(after.find((other) => this.lineage(other).length <= depth) ?? after[0]),
      Home: () => this.focus(present[0]),
      End: () => this.focus(present.at(-1)),
      Enter: () => this.#activate(box.id),
      " ": () => (box.toggle ? this.#events.toggle(box.toggle, box) : this.#events.choose(box)),
    };
  }
}

/** Where a part of a Graphviz picture is, in the units of the picture's viewBox. */
export function rectOf(part: SVGGraphicsElement): Rect {
  const { x, y, width, height } = part.getBBox();
  const graph = part.closest<SVGGElement>(".graph")?.transform.baseVal.consolidate()?.matrix ?? new DOMMatrix();
  return { x: graph.a * x + graph.e, y: graph.d * y + graph.f, width: graph.a * width, height: graph.d * height };
}

/** Draws a button behind the last line of a chain's label. */
function addPill(edge: Element) {
  const text = edge.querySelector("text:last-of-type");
  if (!text) return;
  const read = (name: string) => Number(text.getAttribute(name));
  const size = read("font-size");
  const width = (text.textContent?.trim().length ?? 0) * size * letterWidth + size;
  const pill = document.createElementNS(svgNamespace, "rect");
  const shape = { x: read("x") - width / 2, y: read("y") - size * 0.92, width, height: size * 1.3, rx: size * 0.65 };
  for (const [name, value] of Object.entries(shape)) pill.setAttribute(name, value.toFixed(2));
  pill.setAttribute("fill", "none");
  text.before(pill);
}
