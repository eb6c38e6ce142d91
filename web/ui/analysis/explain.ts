// What was done to the program, and what each residual function computes.
import type { EngineClient } from "../../../wasm/js/client.ts";
import type { Explanation, Finding, Part } from "../../../wasm/js/types.ts";
import { countOf } from "../playground/format.ts";
import type { Pointer } from "../playground/pointer.ts";
import { recipeOf, type Transformer } from "../playground/transformer.ts";
import { siteURL } from "../site/assets.ts";
import { byId, element, prose } from "../site/dom.ts";
import type { Store } from "../state/store.ts";
import { references } from "../tree/references.ts";
import { Task } from "./task.ts";

export function mountExplain(store: Store, transformer: Transformer, engine: EngineClient, pointer: Pointer) {
  const task = new Task(store, engine, "explain");

  /** A function that a rewrite has brought in may be less lazy than its definition, which then fails the check. */
  const withDefinition = (part: Part): Part => {
    const definitions = transformer.shown?.result.derivation?.definitions ?? [];
    return { equation: definitions.find((text) => text.startsWith(`${part.name} `)), ...part };
  };
  const equation = ({ name = "", equation, given, agreed }: Part) => {
    const text = element("code", {}, equation, given && `, given ${given}`);
    const title = `Go to ${name} in the residual`;
    const row = element(
      "button",
      { type: "button", title, onclick: () => pointer.follow({ name, residual: true }) },
      text,
    );
    row.onpointerenter = row.onfocus = () => pointer.point(name);
    row.onpointerleave = row.onblur = () => pointer.point(null);
    const ground = agreed ? `agrees on ${countOf(agreed, "input")}` : "as the rewrite defined it; not checked";
    row.append(" ", element("span", { className: "muted" }, ground));
    return element("li", {}, row);
  };
  const render = ({ findings, functions: parts, names = [] }: Explanation) => {
    const functions = parts.map(withDefinition);
    const explained = functions.filter((each) => each.equation);
    const others = functions.flatMap(({ name, equation, kept }) => (name && !equation && !kept ? `\`${name}\`` : []));
    const nothing = "Nothing here is a plain case of fusion, specialisation, an accumulator or tupling.";
    return [
      findings.length > 0 ? element("ul", {}, ...findings.map(finding)) : element("p", { className: "muted" }, nothing),
      explained.length > 0 && element("h3", {}, "What each function computes"),
      explained.length > 0 && element("ul", { className: "equations" }, ...explained.map(equation)),
      others.length > 0 &&
        element(
          "p",
          { className: "muted" },
          ...prose(`No equation in the input's terms was found for ${others.join(", ")}.`),
        ),
      references(names, (reference) => pointer.follow(reference)),
    ];
  };

  const follow = () => {
    const { shown } = transformer;
    if (!shown) return task.clear();
    if (byId("explain").hidden) return;
    task.follow({ method: "tree.explain", params: { recipe: recipeOf(shown), params: {} }, render });
  };
  transformer.onResult(follow);
  store.onEdit((change) => change.view && follow());
}

function finding({ topic, text }: Finding): HTMLElement {
  const href = new URL(`learn/glossary/#${topic.toLowerCase()}`, siteURL).href;
  return element("li", {}, element("a", { href, title: "In the glossary" }, topic), ". ", ...prose(text));
}
