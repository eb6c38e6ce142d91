import { button, handleKey, iconButton } from "../site/controls.ts";
import { element, fill } from "../site/dom.ts";
import { Enlarger } from "../site/enlarger.ts";
import { Camera } from "./camera.ts";
import type { Drawing } from "./protocol.ts";

export type Format = "SVG" | "PNG" | "DOT";

/** What the user asks of the frame's buttons. */
export interface FrameEvents {
  expand(expanded: boolean): void;
  leaveLower(): void;
  save(format: Format): void;
}

/** The key: a class of box or edge, and what it means. Only those in the picture are listed. */
const meanings = {
  base: "folded to",
  fold: "fold",
  let: "let",
  value: "value",
  pruned: "pruned",
  cut: "cut off",
  fail: "fails",
  kept: "lower level kept",
  made: "made by the level below",
};

const zoomStep = 1.3;
const panStep = 60;

/** Everything around the picture: the title bar, the canvas with its camera, and the footer. */
export class Frame {
  readonly canvas = element("div", { className: "tree-canvas tree-figure" });
  readonly camera = new Camera(this.canvas);
  /** The panels go here, and the replay's controls in the footer. */
  readonly side = element("div", { className: "tree-side", role: "group", ariaLabel: "Explanation", tabIndex: 0 });
  readonly footer: HTMLElement;
  readonly enlarger: Enlarger;
  readonly #summary = element("span", { className: "tree-summary" });
  readonly #trail = element("div", { className: "tree-trail", hidden: true });
  readonly #notice = element("p", { className: "tree-notice", role: "status" });
  readonly #key = element("ul", { className: "tree-key", ariaLabel: "Key" });
  readonly #expanded = element("input", { type: "checkbox" });
  readonly #back = button("← Back", () => this.#events.leaveLower(), "");
  readonly #region: HTMLElement;
  readonly #events: FrameEvents;

  constructor(region: HTMLElement, events: FrameEvents) {
    this.#region = region;
    this.#events = events;
    this.enlarger = new Enlarger(region);
    const hint = element("span", { className: "tree-hint" }, "Choose a node to see it in full");
    this.footer = element("div", { className: "tree-footer" }, this.#key, hint);
    const stage = element("div", { className: "tree-stage" }, this.canvas, this.#zoomButtons());
    const body = element("div", { className: "tree-body" }, stage, this.side);
    region.classList.add("tree-pane");
    fill(region, this.#header(), this.#trail, this.#notice, body, this.footer);
    this.canvas.addEventListener("keydown", (event) => this.#steer(event));
  }

  /** Describes the drawing that is on the canvas. */
  show({ summary, notice = "", trail = [] }: Drawing, expanded: boolean) {
    this.#summary.textContent = summary;
    this.#expanded.checked = expanded;
    this.say(notice);
    this.#trail.hidden = !trail.length;
    const path = trail.flatMap((term, i) => [i ? " › " : "Lower-level tree of ", element("code", {}, term)]);
    this.#trail.lastElementChild?.replaceChildren(...path);
    this.listKey();
  }

  clear() {
    for (const part of [this.canvas, this.#summary, this.#notice, this.#key]) fill(part);
    this.#trail.hidden = true;
  }

  listKey() {
    const present = Object.entries(meanings).filter(([kind]) => this.canvas.querySelector(`.${kind}`));
    fill(this.#key, ...present.map(([kind, meaning]) => element("li", { className: `tree-key-${kind}` }, meaning)));
  }

  /** Brings a panel into sight. On a phone that may take scrolling the page. */
  scrollTo(panel: HTMLElement) {
    this.side.scrollTop = panel.offsetTop;
    this.#region.scrollIntoView({ block: "nearest" });
  }

  say(notice: string) {
    if (notice !== this.#notice.textContent) this.#notice.textContent = notice;
  }

  #header(): HTMLElement {
    this.#trail.append(this.#back, element("span"));
    this.#back.title = "Back to the tree one level up";
    this.#expanded.onchange = () => this.#events.expand(this.#expanded.checked);
    const exports = (["SVG", "PNG", "DOT"] as const).map((format) =>
      Object.assign(
        button(format, () => this.#events.save(format)),
        { ariaLabel: `Export ${format}`, title: `Download the tree as ${format}` },
      ),
    );
    return element(
      "div",
      { className: "pane-header" },
      element("h2", { className: "pane-title" }, "Process tree", this.#summary),
      element("label", { className: "switch", title: "Collapse nothing" }, this.#expanded, "Every step"),
      element("div", { className: "tree-exports" }, ...exports),
      this.enlarger.button,
    );
  }

  #zoomButtons(): HTMLElement {
    return element(
      "div",
      { className: "tree-zoom" },
      iconButton("minus", "Zoom out", () => this.camera.zoomBy(1 / zoomStep)),
      iconButton("plus", "Zoom in", () => this.camera.zoomBy(zoomStep)),
      button("Fit", () => this.camera.fit()),
    );
  }

  #steer(event: KeyboardEvent) {
    const pans = {
      ArrowLeft: () => this.camera.panBy(panStep, 0),
      ArrowRight: () => this.camera.panBy(-panStep, 0),
      ArrowUp: () => this.camera.panBy(0, panStep),
      ArrowDown: () => this.camera.panBy(0, -panStep),
    };
    handleKey(event, {
      "+": () => this.camera.zoomBy(zoomStep),
      "=": () => this.camera.zoomBy(zoomStep),
      "-": () => this.camera.zoomBy(1 / zoomStep),
      "0": () => this.camera.fit(),
      ...(event.shiftKey ? pans : {}),
    });
  }
}
