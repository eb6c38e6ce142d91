import { handleKey, iconButton, setIcon } from "./controls.ts";

/** The button that makes a pane fill the window. */
export class Enlarger {
  readonly button = iconButton("enlarge", "Fill the window", () => this.set(!this.enlarged));
  readonly #pane: HTMLElement;

  constructor(pane: HTMLElement) {
    this.#pane = pane;
    this.button.classList.add("enlarger");
    // Safari does not focus a button that is clicked, and Escape has to reach the pane.
    this.button.addEventListener("click", () => this.button.focus());
    pane.addEventListener("focusout", ({ relatedTarget }) => {
      // What the enlarged pane covers cannot be seen, so it gives way when the focus goes there.
      if (relatedTarget instanceof Node && !pane.contains(relatedTarget)) this.set(false);
    });
  }

  get enlarged(): boolean {
    return this.#pane.classList.contains("enlarged");
  }

  set(enlarged: boolean) {
    this.#pane.classList.toggle("enlarged", enlarged);
    setIcon(this.button, enlarged ? "close" : "enlarge", enlarged ? "Stop filling the window" : "Fill the window");
  }
}

/** For a pane that has no other use for Escape. The button goes at the end of its header. */
export function mountEnlarger(pane: HTMLElement) {
  const enlarger = new Enlarger(pane);
  pane.querySelector(".pane-header")?.append(enlarger.button);
  addEventListener("keydown", (event) => enlarger.enlarged && handleKey(event, { Escape: () => enlarger.set(false) }));
}
