import { EngineFault, InputError } from "../../../wasm/js/reply.ts";
import { element, prose } from "../site/dom.ts";
import { encodePermalink } from "../state/permalink.ts";
import type { State } from "../state/state.ts";
import { sentence, withoutFlag } from "./format.ts";

type Tone = "" | "sure" | "warn" | "bad";

export function notice(tone: Tone, text: string, action?: HTMLElement | false): HTMLElement {
  return element("div", { className: `notice ${tone}` }, element("p", {}, ...prose(text)), action);
}

export const action = (label: string, onclick: () => void) => element("button", { type: "button", onclick }, label);

/** Says why a call failed. A fault of ours comes with the link that reproduces it. */
export function failureNotice(error: Error, state: State): HTMLElement {
  if (error instanceof InputError && error.diagnostics.length > 0) {
    const lines = error.diagnostics.slice(0, 5).map((diagnostic) => {
      const [, field] = /^<(.*)>$/.exec(diagnostic.file ?? "") ?? [];
      return element("p", {}, `${field ?? "In the program"}: `, ...prose(withoutFlag(diagnostic)));
    });
    return element("div", { className: "notice bad lines" }, ...lines);
  }
  if (!(error instanceof EngineFault)) return notice("bad", sentence(error.message));
  const link = element("a", {}, "Link that reproduces it");
  const shown = notice("bad", `The engine failed: ${error.message}. This is a fault in Residua, not in your program.`);
  // A state that is too large for a link goes without.
  encodePermalink(state).then(
    (href) => shown.append(Object.assign(link, { href })),
    () => {},
  );
  return shown;
}
