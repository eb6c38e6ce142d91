/** Makes an element. Strings among the children become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** Makes a button that shows its name. */
export function button(name: string, press: () => void, attributes: Record<string, string> = {}): HTMLButtonElement {
  const made = element("button", { type: "button", class: "tree-button", ...attributes }, name);
  made.addEventListener("click", press);
  return made;
}

/** Makes a button that shows one of the stylesheet's icons. */
export function iconButton(icon: string, name: string, press: () => void): HTMLButtonElement {
  const made = button("", press, { class: "tree-button tree-icon" });
  setIcon(made, icon, name);
  return made;
}

export function setIcon(target: HTMLElement, icon: string, name: string): void {
  target.setAttribute("data-icon", icon);
  target.setAttribute("aria-label", name);
  target.title = name;
}

/** Runs the action for the event's key, if there is one, in place of whatever else the key would do. */
export function handleKey(event: KeyboardEvent, actions: Record<string, () => void>): void {
  const action = actions[event.key];
  if (!action || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
}
