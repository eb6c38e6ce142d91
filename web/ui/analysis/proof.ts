// Shows a verdict: its proof as a calculation, with lemmas that open, or else why there is none.

import type { Derivation, Dialect, Law, Lemma, Line, Proof } from "../../../wasm/js/types.ts";
import { highlight } from "../code/highlight.ts";
import { notice } from "../playground/notices.ts";
import { element, prose } from "../site/dom.ts";

const tones = { proved: "sure", refuted: "bad", unknown: "warn" } as const;

export function proofView(proof: Proof, dialect: Dialect): (HTMLElement | false)[] {
  const listing = (title: string, text?: string) =>
    Boolean(text) && element("div", {}, element("h3", {}, title), element("pre", {}, highlight(text ?? "", dialect)));
  const apart = Boolean(proof.leftResidual) && (!proof.residual || Boolean(proof.ofResiduals));
  return [
    notice(tones[proof.verdict], proof.message),
    ...(proof.notes ?? []).map((note) => notice("", note)),
    listing("The induction is stuck at", proof.stuck),
    Boolean(proof.lemmas) && new Calculation(proof.lemmas ?? [], dialect).element,
    !apart && listing("The common residual", proof.residual),
    apart && listing("Residual of the left side", proof.leftResidual),
    apart && listing("Residual of the right side", proof.rightResidual),
  ];
}

/** A law's verdict in one line, which opens. */
export function lawView({ name, statement, proof }: Law, dialect: Dialect): HTMLElement {
  const verdict = proof.scope ? `proved, ${proof.scope} inputs` : proof.verdict;
  const heading = [
    element("strong", {}, name),
    element("span", { className: tones[proof.verdict] }, verdict),
    code(statement ?? "", dialect),
  ];
  return disclosure("law", heading, () => proofView(proof, dialect));
}

/** What auto did to the input before it built the process tree. */
export function derivationView({ definitions, lemmas, program }: Derivation, dialect: Dialect, note = ""): HTMLElement {
  const listing = (title: string, text: string) =>
    element("div", {}, element("h3", {}, title), element("pre", {}, highlight(text, dialect)));
  return disclosure("law derivation", [element("strong", {}, "How the input was rewritten")], () => [
    note !== "" && element("p", {}, ...prose(note)),
    ...(lemmas ?? []).map((law) => lawView(law, dialect)),
    definitions !== undefined && listing("New functions", definitions.join("\n")),
    listing("The program that the process tree starts from", program),
  ]);
}

const code = (text: string, dialect: Dialect) => element("code", {}, highlight(text, dialect));

/** A file may have a hundred laws, so what is closed is not built. */
function disclosure(className: string, heading: Node[], content: () => (Node | false)[]): HTMLDetailsElement {
  const details = element("details", { className }, element("summary", {}, ...heading));
  details.addEventListener("toggle", () => details.append(element("div", {}, ...content())), { once: true });
  return details;
}

class Calculation {
  readonly element: HTMLElement;
  readonly #lemmas: Lemma[];
  readonly #dialect: Dialect;
  readonly #opening: HTMLDetailsElement[];

  constructor(lemmas: Lemma[], dialect: Dialect) {
    this.#lemmas = lemmas;
    this.#dialect = dialect;
    this.#opening = lemmas.slice(1).map((lemma) => {
      const heading = [element("strong", {}, lemma.name), code(lemma.statement, dialect)];
      return disclosure("lemma", heading, () => this.#argument(lemma));
    });
    const claim = lemmas.slice(0, 1).flatMap((lemma) => this.#argument(lemma));
    // The verdict is announced; the proof is there to be read.
    this.element = element("div", { className: "proof", ariaLive: "off" }, ...claim, ...this.#opening);
  }

  #argument({ method, lines }: Lemma): HTMLElement[] {
    const steps = element("div", { className: "steps" }, ...lines.map((line) => this.#line(line)));
    return [element("p", {}, method), steps];
  }

  #line(line: Line): HTMLElement {
    const isTerm = line.kind === "term" || line.kind === "equal";
    const text = isTerm ? code(line.text, this.#dialect) : line.text;
    const sign = isTerm && element("span", { className: "sign" }, line.kind === "equal" ? "=" : "");
    const shown = element(
      "div",
      { className: `step is-${line.kind}` },
      element("span", { className: "said" }, sign, text),
      element("span", { className: "reason" }, ...this.#reason(line)),
    );
    shown.style.setProperty("--depth", String(line.depth));
    return shown;
  }

  /** The reason, in which the name of a lemma opens it. */
  #reason({ reason = "", uses = [] }: Line): (Node | string)[] {
    return reason.split(/(; )/).map((part) => {
      const used = uses.find((position) => this.#lemmas[position]?.name === part);
      if (used === undefined) return part;
      const title = this.#lemmas[used]?.statement ?? "";
      return element("button", { type: "button", title, onclick: () => this.#open(used) }, part);
    });
  }

  #open(position: number) {
    const details = this.#opening[position - 1];
    if (!details) return this.element.scrollIntoView({ block: "start" }); // a lemma may rest on the claim
    details.addEventListener("toggle", () => details.scrollIntoView({ block: "nearest" }), { once: true });
    details.open = true;
    details.querySelector("summary")?.focus();
  }
}
