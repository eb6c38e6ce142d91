// The ways to overrule the strategy at a step of the replay.

import { button } from "../site/controls.ts";
import { element } from "../site/dom.ts";
import type { Offer, Option } from "./protocol.ts";

/** An offer of subterms lists them when it is pressed, one offer at a time. */
export function offers(all: Offer[], steer: (option: Option) => void): HTMLElement {
  const parts = element("div", { className: "tree-parts", role: "group", hidden: true });
  const buttons = all.map(({ label, options }) => {
    const [first] = options;
    if (first && !first.code) return button(label, () => steer(first), "tree-action");
    const opener = button(label, () => list(opener, label, options), "tree-action");
    opener.ariaExpanded = "false";
    return opener;
  });
  const list = (opener: HTMLElement, label: string, options: Option[]) => {
    parts.hidden = opener.ariaExpanded === "true";
    parts.ariaLabel = label;
    for (const each of buttons) each.ariaExpanded &&= String(each === opener && !parts.hidden);
    parts.replaceChildren(...options.map((option) => button(option.code ?? "", () => steer(option), "")));
    opener.after(parts);
    parts.querySelector("button")?.focus();
  };
  return element("div", { className: "tree-actions" }, ...buttons);
}
