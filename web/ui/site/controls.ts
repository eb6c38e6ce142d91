import { element } from "./dom.ts";

/** Makes a button that shows its name. */
export function button(name: string, press: (() => void) | null, className = "quiet"): HTMLButtonElement {
  return element("button", { type: "button", className, onclick: press }, name);
}

/** Makes a button that shows one of the stylesheet's icons. */
export function iconButton(icon: string, name: string, press: (() => void) | null = null): HTMLButtonElement {
  const made = button("", press, "quiet icon");
  setIcon(made, icon, name);
  return made;
}

export function setIcon(target: HTMLElement, icon: string, name: string) {
  target.dataset.icon = icon;
  target.ariaLabel = name;
  target.title = name;
}

/** Runs the action for the event's key, if there is one, in place of whatever else the key would do. */
export function handleKey(event: KeyboardEvent, actions: Record<string, () => void>) {
  const action = actions[event.key];
  if (!action || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
}
