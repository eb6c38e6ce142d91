// The names that an account speaks of, each of which leads to its definition.
import { siteURL } from "../site/assets.ts";
import { element } from "../site/dom.ts";
import type { Reference } from "./protocol.ts";

/** `follow` goes to a definition in the program or the residual. Any other opens in place, or in the library's pages. */
export function references(names: Reference[], follow: (reference: Reference) => void): HTMLElement {
  const definition = element("dl", { ariaLive: "polite" });
  const list = element("p", {}, "Definitions: ");
  const disclose = (button: HTMLElement, { name, about, code }: Reference) => {
    const opening = button.ariaExpanded === "false";
    for (const other of list.querySelectorAll("[aria-expanded]"))
      other.ariaExpanded = String(opening && other === button);
    definition.replaceChildren(...(opening ? [element("dt", {}, `${name}, ${about}`), element("dd", {}, code)] : []));
  };
  for (const reference of names) {
    const { name, module, place, residual, code } = reference;
    if (module) {
      const href = new URL(`reference/library/${module}/#L${place?.line}`, siteURL).href;
      list.append(element("a", { href, target: "_blank", title: `In the library's ${module}` }, name), " ");
      continue;
    }
    const title = code ? "Show its definition" : `Go to it in the ${residual ? "residual" : "program"}`;
    const button = element("button", { type: "button", title, ariaExpanded: code ? "false" : null }, name);
    button.onclick = () => (code ? disclose(button, reference) : follow(reference));
    list.append(button, " ");
  }
  return element("div", { className: "references", hidden: names.length === 0 }, list, definition);
}
