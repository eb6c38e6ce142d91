const steps: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/** Makes a group of elements one stop for Tab, within which the arrow keys, Home and End move. */
export function rove(container: HTMLElement, selector: string) {
  const items = () => Array.from(container.querySelectorAll<HTMLElement>(selector));
  container.addEventListener("focusin", ({ target }) => {
    if (!(target as Element).matches(selector)) return;
    for (const item of items()) item.tabIndex = item === target ? 0 : -1;
  });
  container.addEventListener("keydown", (event) => {
    const all = items();
    const at = all.indexOf(event.target as HTMLElement);
    const to = { Home: 0, End: -1 }[event.key] ?? at + (steps[event.key] ?? Number.NaN);
    if (at < 0 || Number.isNaN(to) || event.altKey || event.metaKey) return;
    event.preventDefault();
    all.at(to % all.length)?.focus();
  });
}
