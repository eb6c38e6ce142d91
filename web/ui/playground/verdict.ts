// The line of evidence. Green is for a gain alone, and a check that saw little stands out.
import type { Result } from "../../../wasm/js/types.ts";
import { element } from "../site/dom.ts";

/** What stands in the place of a preview's evidence. */
export const unchecked = (working: boolean) =>
  element("span", { className: "unchecked" }, working ? "Being checked…" : "Not checked");

/** What the check has not seen. A goal without inputs has one run, so there is no other that it could have tried. */
export const doubtOf = ({ check, inputs }: Result) => (inputs.length > 0 ? check?.doubt : undefined);

export function gainOf({ gain, check }: Result): HTMLElement {
  return element("span", { className: gain?.better && check?.inputs ? "gain good" : "gain" }, gain?.message);
}

/** The result's summary, with its first and last clauses marked. */
export function verdict(result: Result): (Node | string)[] {
  const { summary = "", gain, check } = result;
  const first = gain && summary.startsWith(gain.message) ? gain.message : "";
  const last = check && summary.endsWith(check.message) ? check.message : "";
  const standing = doubtOf(result) ? "doubted" : check?.doubt ? "limited" : "";
  return [
    first && gainOf(result),
    summary.slice(first.length, summary.length - last.length),
    element("span", { className: standing, title: check?.doubt ?? "" }, last),
  ];
}
