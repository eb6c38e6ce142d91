import { handleKey } from "../site/controls.ts";
import { exportTree } from "./export.ts";
import { Figure, rectOf } from "./figure.ts";
import { type Format, Frame } from "./frame.ts";
import { Layout } from "./layout.ts";
import { Panel } from "./panel.ts";
import { type Action, type Box, readView, type Step, type TreeHost, type View, writeView } from "./protocol.ts";
import { Replay } from "./replay.ts";

/** The view that is on screen, and the way from it to the next. */
export class Pane {
  readonly #frame: Frame;
  readonly #layout: Layout;
  readonly #replay = new Replay((step) => this.#go({ ...this.#shown, step }));
  readonly #story: Panel;
  readonly #inspector: Panel;
  #shown: View = {};
  /** What the user asked of the first view's picture before the host had a result to show; null from then on. */
  #early: View | null = {};
  /** The views that lower-level trees were entered from, each with the box to return to. */
  #uppers: { view: View; box: Box | undefined }[] = [];
  #figure?: Figure;
  #chosen?: Box;
  #litFunction: string | null = null;
  /** Whether the figure belongs to the host's result. Until it does, its nodes mean nothing to the engine. */
  #current = false;
  /** Counts journeys to a view. One that is overtaken stops at its next await. */
  #journey = 0;
  readonly #region: HTMLElement;
  readonly #host: TreeHost;

  constructor(region: HTMLElement, host: TreeHost) {
    this.#region = region;
    this.#host = host;
    this.#story = new Panel("Step", host, ({ view }) => this.#go(view));
    const act = ({ view }: Action) => this.#go(view, this.#chosen);
    this.#inspector = new Panel("Inspector", host, act, () => this.#dismiss());
    const first = region.querySelector("svg");
    this.#layout = new Layout(host.layoutWorker);
    this.#frame = new Frame(region, {
      expand: (expanded) => this.#go({ ...this.#shown, expanded, open: [] }, this.#chosen),
      leaveLower: () => this.#leaveLower(),
      save: (format) => this.#save(format).catch((error) => this.#report(`The ${format} could not be made`, error)),
    });
    this.#frame.side.append(this.#story.root, this.#inspector.root);
    this.#frame.footer.prepend(this.#replay.opener, this.#replay.root);
    region.addEventListener("keydown", (event) => {
      handleKey(event, { Escape: () => this.#escape() });
      this.#replay.press(event);
    });
    if (first) this.#adopt(first);
  }

  show(stored?: unknown) {
    this.#current = false;
    this.#uppers = [];
    this.#replay.stop();
    const standing = this.#early ?? { expanded: this.#shown.expanded };
    this.#early = null;
    void this.#go(stored === undefined ? standing : readView(stored));
  }

  outdate() {
    this.#region.classList.add("tree-outdated");
  }

  clear() {
    this.#journey++;
    this.#current = false;
    this.#early = null;
    this.#shown = { expanded: this.#shown.expanded };
    this.#figure = this.#chosen = undefined;
    this.#story.show(undefined);
    this.#inspector.show(undefined);
    this.#replay.clear();
    this.#frame.clear();
    this.#region.ariaBusy = null;
  }

  lightFunction(name: string | null) {
    this.#litFunction = name;
    const lit = this.#figure?.light(name);
    if (lit && this.#figure && !this.#shown.step) this.#frame.camera.reveal(this.#figure.rect(lit.id));
  }

  view(): View | undefined {
    return writeView(this.#shown);
  }

  /** Makes the picture that came with the page movable, until the engine's own arrives. */
  #adopt(picture: SVGSVGElement) {
    this.#frame.canvas.append(picture);
    this.#frame.camera.film(picture);
    this.#frame.camera.open(rectOf(picture.querySelector<SVGGElement>(".node") ?? picture));
    this.#frame.listKey();
  }

  /** Goes to a view, keeping the box `near` where it is on screen. */
  async #go(wanted: View, near?: Box) {
    const journey = ++this.#journey;
    const overtaken = () => journey !== this.#journey;
    if (this.#early) this.#early = wanted;
    this.#region.ariaBusy = "true";
    try {
      const step = wanted.step ? await this.#host.call("tree.step", wanted) : undefined;
      const view = { ...wanted, step: step?.number ?? 0 };
      if (overtaken()) return;
      const figure = this.#figureFor(view, step) ?? (await this.#draw(view, overtaken));
      if (figure && !overtaken()) this.#arrive(view, figure, step, near);
    } catch (error) {
      if (!overtaken()) this.#report("The tree could not be drawn", error);
    } finally {
      if (!overtaken()) this.#region.ariaBusy = null;
    }
  }

  /** The figure on screen, if the view is another step on the same sheet. */
  #figureFor(view: View, step: Step | undefined): Figure | undefined {
    const layout = ({ lower = [], expanded = false, open = [] }: View) => JSON.stringify([lower, expanded, open]);
    const same =
      this.#current && step && step.sheet === this.#figure?.drawing.sheet && layout(view) === layout(this.#shown);
    return same ? this.#figure : undefined;
  }

  async #draw(view: View, overtaken: () => boolean): Promise<Figure | undefined> {
    this.#layout.start();
    const drawing = await this.#host.call("tree.draw", view);
    if (overtaken()) return undefined;
    if (drawing.dot === this.#figure?.drawing.dot && drawing.steps === this.#figure.drawing.steps) return this.#figure;
    const markup = await this.#layout.render(drawing.dot);
    if (markup === null) return undefined;
    const figure = new Figure(markup, drawing, {
      choose: (box) => this.#inspect(box),
      toggle: (toggle, near) => this.#toggle(toggle, near),
      point: (box) => this.#host.lightFunctions((this.#current && box?.functions) || []),
      arrive: (box) => this.#follow(box),
    });
    // Parsing a large picture and laying it out are each long enough for a task of their own.
    await new Promise((resolve) => setTimeout(resolve));
    return figure;
  }

  #arrive(view: View, figure: Figure, step: Step | undefined, near: Box | undefined) {
    const hadFocus = this.#region.contains(document.activeElement);
    const levels = figure.drawing.trail?.length ?? 0;
    const sameTree = this.#current && levels === (this.#shown.lower?.length ?? 0);
    if (this.#current && levels > (this.#shown.lower?.length ?? 0))
      this.#uppers.push({ view: this.#shown, box: this.#chosen });
    if (!sameTree) this.#replay.stop();
    const kept = sameTree && view.step === (this.#shown.step ?? 0) ? figure.box(this.#chosen?.id) : undefined;
    this.#shown = { ...view, lower: view.lower?.slice(0, levels) };
    this.#current = true;
    this.#region.classList.remove("tree-outdated");
    this.#story.show(step);
    this.#replay.show(figure.drawing, step);
    if (!kept) this.#inspector.show(undefined);
    const anchor = figure === this.#figure ? undefined : this.#replace(figure, sameTree ? near : undefined);
    this.#frame.show(figure.drawing, !!view.expanded);
    if (step && hadFocus) this.#frame.scrollTo(this.#story.root);
    figure.setStates(step?.states ?? {});
    figure.light(this.#litFunction);
    if (step && !(anchor && kept)) this.#frame.camera.reveal(...step.focus.map((id) => figure.rect(id)));
    void this.#inspect(kept);
    if (hadFocus && !this.#hasFocus()) figure.focus(anchor ?? figure.box(step?.focus[0]) ?? figure.drawing.boxes[0]);
  }

  /** Puts a new figure on the canvas. It returns the box that stayed in place: `near`, or its nearest ancestor. */
  #replace(figure: Figure, near: Box | undefined): Box | undefined {
    const old = this.#figure;
    const anchor = old?.lineage(near).find((box) => figure.box(box.id));
    const before = anchor && old?.rect(anchor.id);
    const adopted = !old && this.#frame.canvas.hasChildNodes() && !writeView(this.#shown) && this.#frame.camera.moved;
    this.#figure = figure;
    this.#frame.canvas.replaceChildren(figure.svg);
    this.#frame.camera.film(figure.svg);
    if (anchor && before) this.#frame.camera.hold(before, figure.rect(anchor.id));
    else if (!adopted) this.#frame.camera.open(figure.rect(figure.drawing.boxes[0]?.id ?? ""));
    return figure.box(anchor?.id);
  }

  #hasFocus(): boolean {
    const focused = document.activeElement;
    return this.#region.contains(focused) && !focused?.closest("[hidden]");
  }

  #toggle(toggle: string, near: Box) {
    const { open = [] } = this.#shown;
    const others = open.filter((other) => other !== toggle);
    if (this.#current)
      void this.#go({ ...this.#shown, open: open.includes(toggle) ? others : [...open, toggle] }, near);
  }

  async #leaveLower() {
    const upper = this.#uppers.pop();
    await this.#go(upper?.view ?? { lower: this.#shown.lower?.slice(0, -1), expanded: this.#shown.expanded });
    const box = this.#figure?.box(upper?.box?.id);
    this.#figure?.focus(box);
    if (box) await this.#inspect(box);
  }

  /** Keeps the keyboard's box in sight, and in the inspector if that is open. */
  #follow(box: Box) {
    if (this.#chosen && box !== this.#chosen) void this.#inspect(box);
    else if (this.#figure) this.#frame.camera.reveal(this.#figure.rect(box.id));
  }

  async #inspect(box: Box | undefined) {
    if (!this.#current) return;
    const [figure, journey] = [this.#figure, this.#journey];
    const hadFocus = this.#inspector.root.contains(document.activeElement);
    this.#chosen = box;
    figure?.select(box);
    try {
      const account = box && (await this.#host.call("tree.inspect", { view: this.#shown, node: box.node }));
      if (box !== this.#chosen || journey !== this.#journey) return;
      this.#inspector.show(account);
      if (!box || !figure) return;
      this.#frame.scrollTo(this.#inspector.root);
      this.#frame.camera.reveal(figure.rect(box.id));
      if (hadFocus) figure.focus(box);
    } catch (error) {
      if (journey === this.#journey) this.#report("The node could not be inspected", error);
    }
  }

  #dismiss() {
    const box = this.#chosen;
    void this.#inspect(undefined);
    this.#figure?.focus(box);
  }

  /** Escape closes one thing, the innermost. */
  #escape() {
    if (this.#chosen) this.#dismiss();
    else if (this.#frame.enlarger.enlarged) this.#frame.enlarger.set(false);
    else if (this.#shown.step) this.#replay.leave();
    else if (this.#shown.lower?.length) void this.#leaveLower();
  }

  async #save(format: Format) {
    const picture = this.#frame.canvas.querySelector("svg");
    const dot = async () => (this.#shown.lower?.length ? this.#figure?.drawing.dot : this.#host.call("tree.dot", {}));
    if (picture) await exportTree(format, picture, dot);
  }

  #report(what: string, error: unknown) {
    // The host aborts the calls about a result that it has replaced.
    if (error instanceof DOMException && error.name === "AbortError") return;
    this.#frame.say(`${what}: ${error instanceof Error ? error.message : error}`);
  }
}
