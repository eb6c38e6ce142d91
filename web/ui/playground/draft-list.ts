// The dialog in which drafts are opened, named, downloaded and deleted.
import type { Desk } from "../drafts/desk.ts";
import { type Draft, titleOf } from "../drafts/draft.ts";
import { byId, element, fill } from "../site/dom.ts";
import type { Navigation } from "../state/navigation.ts";
import { countOf, formatTime } from "./format.ts";

export class DraftList {
  readonly #dialog = byId<HTMLDialogElement>("draft-list");
  readonly #rows = byId("draft-rows");
  readonly #desk: Desk;
  readonly #navigation: Navigation;
  readonly #download: (draft: Draft) => void;
  /** The drafts deleted in this tab. Each keeps its row, to be brought back, for as long as the page is open. */
  readonly #deleted = new Map<Draft, () => void>();

  constructor(desk: Desk, navigation: Navigation, download: (draft: Draft) => void) {
    this.#desk = desk;
    this.#navigation = navigation;
    this.#download = download;
    this.#dialog.onclick = ({ target }) => target === this.#dialog && this.#dialog.close();
    byId("close-drafts").onclick = () => this.#dialog.close();
    this.#dialog.addEventListener("close", () => this.#dialog.open || fill(this.#rows));
  }

  open() {
    this.#show();
    this.#dialog.showModal();
  }

  /** Lists the drafts, and puts the focus on the last button of one. */
  #show(focused?: Draft) {
    const drafts = [...this.#desk.list(), ...this.#deleted.keys()];
    drafts.sort((a, b) => b.saved - a.saved || a.id.localeCompare(b.id));
    const rows = drafts.map((draft) => (this.#deleted.has(draft) ? this.#deletedRow(draft) : this.#row(draft)));
    const none =
      rows.length === 0 && element("li", { className: "muted" }, "None yet. Whatever you type is kept here.");
    fill(this.#rows, none, ...rows);
    const row = rows[drafts.findIndex(({ id }) => id === focused?.id)];
    row?.querySelector<HTMLElement>("button:last-child")?.focus();
  }

  #row(draft: Draft): HTMLElement {
    const { id, saved, state } = draft;
    const placeholder = titleOf({ ...draft, name: undefined });
    const name = element("input", { type: "text", value: draft.name ?? "", placeholder, maxLength: 80 });
    name.ariaLabel = "Name";
    name.title = "Type to name this draft";
    name.oninput = () => {
      const kept = this.#desk.rename(id, name.value.trim() || undefined);
      name.setCustomValidity(kept ? "" : "The browser's storage has no room for this name.");
      name.reportValidity();
    };
    const isOpen = this.#desk.current?.id === id;
    const unsaved = this.#desk.unsaved.some((other) => other.id === id);
    const facts = [formatTime(saved), countOf(state.source.trimEnd().split("\n").length, "line")];
    const latest = () => this.#desk.get(id) ?? draft;
    return element(
      "li",
      { ariaLabel: titleOf(draft), ariaCurrent: String(isOpen) },
      name,
      element("span", { className: "facts muted" }, facts.join(" · ")),
      unsaved && element("span", { className: "badge" }, "not saved"),
      element(
        "div",
        {},
        button("Open", () => this.#open(latest())),
        button("Download", () => this.#download(latest())),
        button("Delete", () => this.#delete(latest())),
      ),
    );
  }

  #deletedRow(draft: Draft): HTMLElement {
    const undo = button("Undo", () => this.#undelete(draft));
    const label = element("span", { className: "gone muted" }, "Deleted ", element("s", {}, titleOf(draft)));
    return element("li", { ariaLabel: titleOf(draft) }, label, element("div", {}, undo));
  }

  #open(draft: Draft) {
    this.#dialog.close();
    if (draft.id !== this.#desk.current?.id) this.#navigation.openDraft(draft);
  }

  #delete(draft: Draft) {
    const wasOpen = this.#desk.current?.id === draft.id;
    this.#deleted.set(draft, this.#desk.delete(draft.id));
    if (wasOpen) void this.#navigation.restore();
    this.#show(draft);
  }

  #undelete(draft: Draft) {
    this.#deleted.get(draft)?.();
    this.#deleted.delete(draft);
    if (this.#desk.current?.id === draft.id) void this.#navigation.restore();
    this.#show(draft);
  }
}

const button = (label: string, onclick: () => void) => element("button", { className: "quiet", onclick }, label);
