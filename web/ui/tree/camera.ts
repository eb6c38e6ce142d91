import { type Selection, select } from "d3-selection";
import { type D3ZoomEvent, type ZoomTransform, zoom, zoomIdentity } from "d3-zoom";

/** A rectangle in the drawing's own units. */
export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

const margin = 14;
const largestFit = 1.35;
/** Below this scale labels cannot be read, so a tree that does not fit opens at openingScale. */
const legibleScale = 0.72;
const openingScale = 0.92;
/** The camera steps back to this scale to show where two boxes are, since the panel shows their terms. */
const overviewScale = 0.55;

const clamp = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);

/** Pans and zooms a picture inside the canvas. */
export class Camera {
  readonly #zoom = zoom<HTMLElement, unknown>();
  readonly #surface: Selection<HTMLElement, unknown, null, undefined>;
  #picture?: SVGSVGElement;
  #size = { width: 1, height: 1 };
  #at: ZoomTransform = zoomIdentity;
  /** The scale to come back to, after stepping back to show two distant boxes at once. */
  #chosenScale = 1;
  #room = "";
  /** How to frame the picture again when the canvas is resized; unset once the user has moved it. */
  #reframe: (() => void) | undefined;
  readonly #canvas: HTMLElement;

  constructor(canvas: HTMLElement) {
    this.#canvas = canvas;
    this.#surface = select(canvas);
    this.#zoom
      .scaleExtent([0.01, 4])
      .clickDistance(4)
      .filter(startsGesture)
      .wheelDelta((event) => clamp(-event.deltaY * (event.deltaMode ? 0.1 : 0.01), -0.35, 0.35))
      .on("zoom", (event: D3ZoomEvent<HTMLElement, unknown>) => {
        if (event.transform.k !== this.#at.k) this.#chosenScale = event.transform.k;
        this.#at = event.transform;
        if (event.sourceEvent) this.#takeOver(false);
        this.#paint();
      });
    this.#surface.call(this.#zoom).on("dblclick.zoom", null);
    canvas.addEventListener("wheel", (event) => this.#scroll(event), { passive: false });
    this.#followOneFinger();
    new ResizeObserver(() => this.#followResize()).observe(canvas);
  }

  /** Takes on a new picture, at the same position and scale. */
  film(picture: SVGSVGElement) {
    const { width, height } = picture.viewBox.baseVal;
    this.#picture = picture;
    this.#size = { width, height };
    picture.setAttribute("width", String(width));
    picture.setAttribute("height", String(height));
    this.#canvas.classList.remove("tree-gliding");
    this.#paint();
  }

  /** Shows the whole picture if it can be read that way, and otherwise the part around its top. */
  open(top: Rect) {
    this.#reframe = () => {
      if (this.#scaleFor(this.#size) >= legibleScale) return this.#showAll();
      const fullWidth = this.#scaleFor({ width: this.#size.width, height: 1 });
      const k = fullWidth >= legibleScale ? Math.min(fullWidth, openingScale) : openingScale;
      const spare = this.#canvas.clientWidth - this.#size.width * k;
      const centred = this.#canvas.clientWidth / 2 - (top.x + top.width / 2) * k;
      this.#moveTo(spare >= 0 ? spare / 2 : clamp(centred, spare - margin, margin), margin - top.y * k, k);
    };
    this.#reframe();
    this.#chosenScale = this.#at.k;
  }

  /** Whether the picture has been moved since it was opened or fitted. */
  get moved(): boolean {
    return !this.#reframe;
  }

  fit() {
    this.#takeOver(true);
    this.#reframe = () => this.#showAll();
    this.#reframe();
  }

  zoomBy(factor: number) {
    this.#takeOver(true);
    this.#zoom.scaleBy(this.#surface, factor);
  }

  panBy(dx: number, dy: number) {
    this.#takeOver(false);
    this.#moveTo(this.#at.x + dx, this.#at.y + dy, this.#at.k);
  }

  /** Puts what is now at `after` where `before` was on screen. */
  hold(before: Rect, after: Rect) {
    const dx = before.x + before.width / 2 - after.x - after.width / 2;
    this.panBy(dx * this.#at.k, (before.y - after.y) * this.#at.k);
  }

  /** Glides as little as brings the rectangles into sight. If they are too far apart, the first wins. */
  reveal(...rects: Rect[]) {
    this.#canvas.classList.add("tree-gliding");
    this.#followResize();
    const [first] = rects;
    if (!first || rects.every((rect) => this.#sees(rect))) return;
    const all = union(rects);
    const target = this.#scaleFor(all) >= Math.min(overviewScale, this.#chosenScale) ? all : first;
    const chosenScale = this.#chosenScale;
    const k = Math.min(chosenScale, this.#scaleFor(target));
    const place = (offset: number, start: number, length: number, room: number) => {
      // Going a little further than needed spares the next step a move of its own.
      const slack = margin + clamp((room - length * k) / 2 - margin, 0, room / 5);
      const [low, high] = [-start * k, room - (start + length) * k];
      return offset >= low + margin && offset <= high - margin ? offset : clamp(offset, low + slack, high - slack);
    };
    this.#takeOver(true);
    this.#moveTo(
      place(this.#at.x, target.x, target.width, this.#canvas.clientWidth),
      place(this.#at.y, target.y, target.height, this.#canvas.clientHeight),
      k,
    );
    this.#chosenScale = chosenScale;
  }

  #followResize() {
    const room = `${this.#canvas.clientWidth}×${this.#canvas.clientHeight}`;
    if (room !== this.#room) this.#reframe?.();
    this.#room = room;
  }

  #sees({ x, y, width, height }: Rect): boolean {
    const [left, top] = this.#at.apply([x, y]);
    const [right, bottom] = this.#at.apply([x + width, y + height]);
    return left >= 0 && top >= 0 && right <= this.#canvas.clientWidth && bottom <= this.#canvas.clientHeight;
  }

  #showAll() {
    const k = Math.min(this.#scaleFor(this.#size), largestFit);
    const { clientWidth, clientHeight } = this.#canvas;
    this.#moveTo((clientWidth - this.#size.width * k) / 2, (clientHeight - this.#size.height * k) / 2, k);
  }

  #scaleFor({ width, height }: { width: number; height: number }): number {
    const { clientWidth, clientHeight } = this.#canvas;
    return Math.max(0.01, Math.min((clientWidth - 2 * margin) / width, (clientHeight - 2 * margin) / height));
  }

  #moveTo(x: number, y: number, k: number) {
    this.#zoom.transform(this.#surface, zoomIdentity.translate(x, y).scale(k));
  }

  #paint() {
    this.#picture?.style.setProperty("transform", `translate(${this.#at.x}px, ${this.#at.y}px) scale(${this.#at.k})`);
  }

  #takeOver(glide: boolean) {
    this.#reframe = undefined;
    this.#canvas.classList.toggle("tree-gliding", glide);
  }

  /** The wheel moves the picture while there is more of it that way, and then the page. */
  #scroll(event: WheelEvent) {
    if (event.ctrlKey || event.metaKey) return;
    const unit = event.deltaMode ? 16 : 1;
    const travel = (delta: number, offset: number, length: number, room: number) =>
      clamp(-delta * unit, Math.min(0, room - margin - offset - length * this.#at.k), Math.max(0, margin - offset));
    const dx = travel(event.deltaX, this.#at.x, this.#size.width, this.#canvas.clientWidth);
    const dy = travel(event.deltaY, this.#at.y, this.#size.height, this.#canvas.clientHeight);
    if (Math.abs(Math.abs(event.deltaX) > Math.abs(event.deltaY) ? dx : dy) < 0.5) return;
    event.preventDefault();
    this.panBy(dx, dy);
  }

  /** The canvas's touch-action gives swipes up and down to the page; the browser sends us the others. */
  #followOneFinger() {
    let last: PointerEvent | undefined;
    this.#canvas.addEventListener("pointerdown", (event) => {
      last = event.pointerType === "touch" && event.isPrimary ? event : undefined;
    });
    this.#canvas.addEventListener("pointermove", (event) => {
      if (event.pointerId !== last?.pointerId) return;
      this.panBy(event.clientX - last.clientX, event.clientY - last.clientY);
      last = event;
    });
  }
}

/** Leaves the plain wheel and a single finger alone, since they may be meant for the page. */
function startsGesture(event: MouseEvent & TouchEvent): boolean {
  if (event.type === "wheel") return event.ctrlKey || event.metaKey;
  return event.type === "touchstart" ? event.touches.length > 1 : !event.button;
}

function union(rects: Rect[]): Rect {
  const x = Math.min(...rects.map((rect) => rect.x));
  const y = Math.min(...rects.map((rect) => rect.y));
  const right = Math.max(...rects.map((rect) => rect.x + rect.width));
  const bottom = Math.max(...rects.map((rect) => rect.y + rect.height));
  return { x, y, width: right - x, height: bottom - y };
}
