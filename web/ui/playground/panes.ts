// An address may choose what is shown, as in "?panes=program,residual,run". That is for a page that embeds the playground.

export const panels = ["growth", "run", "compare", "prove", "explain"];

export const panes = ["program", "residual", "tree", ...panels];

/** The panes that a query names, or none if it names no known one. */
export function chosenPanes(query: string): string[] {
  const named =
    new URLSearchParams(query)
      .get("panes")
      ?.toLowerCase()
      .split(/[\s,]+/) ?? [];
  return panes.filter((pane) => named.includes(pane));
}

export function isShown(pane: string): boolean {
  const chosen = chosenPanes(location.search);
  return chosen.length === 0 || chosen.includes(pane);
}

/** A link with these panes or, without any, to the whole playground. */
export function withPanes(link: string, chosen: string[]): string {
  const url = new URL(link, location.href);
  url.searchParams.delete("panes");
  // The commas stay as they are, since people edit this.
  if (chosen.length > 0) url.search += `${url.search && "&"}panes=${chosen.join(",")}`;
  return url.href;
}
