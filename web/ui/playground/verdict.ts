// The line of evidence. Green is for a gain alone, and a check that saw little stands out.
import type { Result } from "../../../wasm/js/types.ts";
import { element } from "../site/dom.ts";

/** What stands in the place of a preview's evidence. */
export const unchecked = (working: boolean) =>
  element("span", { className: "unchecked" }, working ? "Being checked…" : "Not checked");

/** The result's summary, with its first and last clauses marked. */
export function verdict({ summary = "", gain, check }: Result): (Node | string)[] {
  const first = gain && summary.startsWith(gain.message) ? gain.message : "";
  const last = check && summary.endsWith(check.message) ? check.message : "";
  return [
    element("span", { className: gain?.better && check?.inputs ? "gain good" : "gain" }, first),
    summary.slice(first.length, summary.length - last.length),
    element("span", check?.doubt ? { className: "doubted", title: check.doubt } : {}, last),
  ];
}
