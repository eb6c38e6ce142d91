// Faults of layout that a browser can find by measuring.
import type { Locator, Page } from "@playwright/test";

/** Names what is cut off at the side with no way to scroll to it, and the page itself if that scrolls sideways. */
export function clippedParts(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const clipped = Array.from(document.querySelectorAll("html, .pane, .tile"));
    return clipped.filter((part) => part.scrollWidth > part.clientWidth).map((part) => part.outerHTML.slice(0, 160));
  });
}

/** Returns the texts that reach out of these boxes of a drawing. */
export function escapedLabels(boxes: Locator): Promise<(string | null)[]> {
  return boxes.evaluateAll((all) =>
    all.flatMap((box) => {
      const frame = box.querySelector<SVGPathElement>("path, polygon")?.getBBox() ?? new DOMRect();
      const inside = ({ x, y, width, height }: DOMRect) =>
        x >= frame.x && y >= frame.y && x + width <= frame.x + frame.width && y + height <= frame.y + frame.height;
      return [...box.querySelectorAll("text")]
        .filter((text) => !inside(text.getBBox()))
        .map((text) => text.textContent);
    }),
  );
}
