import { button, element, iconButton } from "./dom";
import type { Account, Action, Span } from "./protocol";

/** One of the engine's accounts beside the tree: a step of the replay, or a node in full. */
export class Panel {
  readonly root: HTMLElement;
  private readonly title = element("h3");
  private readonly text = element("p");
  private readonly exhibits = element("dl");
  private readonly actions = element("div", { class: "tree-actions" });

  constructor(
    name: string,
    private readonly act: (action: Action) => void,
    close?: () => void,
  ) {
    const spoken = element("div", { "aria-live": "polite", "aria-atomic": "true" }, this.title, this.text);
    const attributes = { class: "tree-panel", role: "group", "aria-label": name, hidden: "" };
    this.root = element("div", attributes, spoken, this.exhibits, this.actions);
    if (close) this.root.prepend(iconButton("close", `Close the ${name.toLowerCase()}`, close));
  }

  show(account: Account | undefined): void {
    this.root.hidden = !account;
    if (!account) return;
    this.title.textContent = account.title;
    this.text.replaceChildren(...account.text.map(render));
    this.exhibits.replaceChildren(
      ...(account.exhibits ?? []).flatMap(({ label, code }) => [
        element("dt", {}, label),
        element("dd", {}, ...code.map(render)),
      ]),
    );
    this.actions.replaceChildren(...(account.actions ?? []).map((action) => button(action.label, () => this.act(action))));
  }
}

function render({ text, kind }: Span): Node | string {
  if (!kind) return text;
  return kind === "code" ? element("code", {}, text) : element("mark", { class: `tree-${kind}` }, text);
}
