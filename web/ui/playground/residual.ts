// The residual's text, with each function linked to its node of the tree.

import type { Branch, Dialect } from "../../../wasm/js/types.ts";
import { highlightLimit, tokenNode } from "../code/highlight.ts";
import { type Token, tokenLines } from "../code/scanner.ts";
import { element } from "../site/dom.ts";
import { rove } from "../site/rove.ts";
import { markUnreached } from "./unreached.ts";

/** The browser lays out a long text in pieces of this many lines, and only those in view. */
const piece = /(?:.*\n){1,100}|.+/g;

export class ResidualText {
  readonly #pre: HTMLElement;

  /** `onPoint` hears of the function under the pointer or the focus, or of none. The goal's name is empty. */
  constructor(pre: HTMLElement, onPoint: (name: string | null) => void) {
    this.#pre = pre;
    const point = (target: EventTarget | null) => {
      onPoint(functionAt(target));
    };
    for (const type of ["pointerover", "focusin"]) pre.addEventListener(type, ({ target }) => point(target));
    pre.addEventListener("focusout", () => point(null));
    // A finger leaves as soon as it has tapped.
    pre.addEventListener("pointerleave", ({ pointerType }) => pointerType !== "touch" && point(null));
    pre.addEventListener("click", ({ target }) => {
      const name = (target as HTMLElement).matches(".tok-function") && functionAt(target);
      if (name && getSelection()?.isCollapsed) this.goTo(name);
    });
    rove(pre, "[tabindex]");
  }

  show(text: string, dialect: Dialect) {
    if (text.length > highlightLimit) {
      const pieces = text.match(piece) ?? [];
      this.#pre.replaceChildren(...pieces.map((lines) => element("span", { className: "piece" }, lines)));
      return;
    }
    this.#pre.replaceChildren(...definitions(tokenLines(text, dialect)));
    this.#pre.querySelector("[tabindex]")?.setAttribute("tabindex", "0");
  }

  mark(unreached: Branch[]) {
    for (const old of this.#pre.querySelectorAll("mark")) old.replaceWith(...old.childNodes);
    markUnreached(this.#pre, unreached);
  }

  goTo(name: string) {
    const heads = this.#pre.querySelectorAll<HTMLElement>("[tabindex]");
    [...heads].find((head) => head.dataset.function === name)?.focus();
  }

  light(names: string[]) {
    for (const block of this.#pre.querySelectorAll<HTMLElement>(".definition")) {
      block.classList.toggle(
        "lit",
        names.some((name) => name && name === block.dataset.function),
      );
    }
  }
}

function functionAt(target: EventTarget | null): string | null {
  const part = (target as Element | null)?.closest<HTMLElement>("[data-function], .definition");
  if (!part) return null;
  return (
    part.dataset.function ??
    (/^(\s*$|(data|import|infix[lr]?|instance|newtype|where)\b)/.test(part.textContent) ? null : "")
  );
}

/** Groups lines into a block for each function, and blocks for what lies between. */
function definitions(lines: Token[][]): HTMLElement[] {
  const definedOn = ([first]: Token[]) => (first?.kind === "function" ? first.text : undefined);
  const defined = new Set(lines.map(definedOn));
  const blocks: HTMLElement[] = [];
  for (const line of lines) {
    const nodes = line.map((token) => (defined.has(token.text) ? mention(token.text) : tokenNode(token)));
    const name = definedOn(line);
    let block = blocks.at(-1);
    const indented = /^[ |}]/.test(line[0]?.text ?? "");
    if (!block || (!indented && name !== block.dataset.function)) {
      block = element("span", { className: "definition" });
      blocks.push(block);
      if (name) {
        block.dataset.function = name;
        (nodes[0] as HTMLElement).tabIndex = -1;
      }
    }
    block.append(...nodes);
  }
  return blocks;
}

function mention(name: string): HTMLElement {
  const span = element("span", { className: "tok-function" }, name);
  span.dataset.function = name;
  return span;
}
