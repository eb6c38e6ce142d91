import { button, iconButton } from "../site/controls.ts";
import { element } from "../site/dom.ts";
import { offers } from "./offers.ts";
import type { Account, Action, Span, TreeHost } from "./protocol.ts";
import { references } from "./references.ts";

/** One of the engine's accounts beside the tree: a step of the replay, or a node in full. */
export class Panel {
  readonly root: HTMLElement;
  readonly #title = element("h3");
  readonly #text = element("p");
  readonly #exhibits = element("dl");
  readonly #actions = element("div", { className: "tree-actions" });
  readonly #offers = element("div");
  readonly #names = element("div");
  readonly #host: TreeHost;
  readonly #act: (action: Action) => void;

  constructor(name: string, host: TreeHost, act: (action: Action) => void, close?: () => void) {
    this.#host = host;
    this.#act = act;
    const spoken = element("div", { ariaLive: "polite", ariaAtomic: "true" }, this.#title, this.#text);
    const attributes = { className: "tree-panel", role: "group", ariaLabel: name, hidden: true };
    this.root = element("div", attributes, spoken, this.#actions, this.#exhibits, this.#offers, this.#names);
    if (close) this.root.prepend(iconButton("close", `Close the ${name.toLowerCase()}`, close));
  }

  show(account: Account | undefined) {
    this.root.hidden = !account;
    if (!account) return;
    this.#title.textContent = account.title;
    this.#text.replaceChildren(...account.text.map(render));
    this.#exhibits.replaceChildren(
      ...(account.exhibits ?? []).flatMap(({ label, code }) => [
        element("dt", {}, label),
        element("dd", {}, ...code.map(render)),
      ]),
    );
    this.#offers.replaceChildren(offers(account.offers ?? [], this.#host.steer));
    this.#names.replaceChildren(references(account.names ?? [], this.#host.follow));
    this.#actions.replaceChildren(
      ...(account.actions ?? []).map((action) => button(action.label, () => this.#act(action), "tree-action")),
    );
  }
}

function render({ text, kind }: Span): Node | string {
  if (!kind) return text;
  return kind === "code" ? element("code", {}, text) : element("mark", { className: `tree-${kind}` }, text);
}
