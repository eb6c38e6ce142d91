import { download } from "../site/download.ts";
import type { Format } from "./frame.ts";

/** Browsers refuse larger canvases: Safari by area, the others by side. */
const largestCanvas = { area: 16_000_000, side: 16_000 };

/** Has the browser save the tree. `dot` is asked only for that format. */
export async function exportTree(format: Format, picture: SVGSVGElement, dot: () => Promise<string | undefined>) {
  const makers = {
    SVG: () => toSVG(picture),
    PNG: () => toPNG(picture),
    DOT: async () => new Blob([(await dot()) ?? ""], { type: "text/vnd.graphviz" }),
  };
  download(`process-tree.${format.toLowerCase()}`, await makers[format]());
}

/** The picture as a file of its own, in the colours that Graphviz gave it. */
function toSVG(picture: SVGSVGElement): Blob {
  const copy = new DOMParser().parseFromString("<svg/>", "image/svg+xml").createElementNS(picture.namespaceURI, "svg");
  for (const name of ["width", "height", "viewBox"]) copy.setAttribute(name, picture.getAttribute(name) ?? "");
  copy.append(...[...picture.children].map((child) => child.cloneNode(true)));
  for (const unseen of copy.querySelectorAll(".is-future, .is-pending.function > text:first-of-type")) unseen.remove();
  for (const gone of copy.querySelectorAll(".is-gone")) gone.setAttribute("opacity", "0.4");
  for (const text of copy.querySelectorAll("text")) {
    text.setAttribute("font-family", "Menlo, 'Liberation Mono', 'Courier New', monospace");
  }
  for (const box of copy.querySelectorAll("[tabindex]")) {
    for (const name of ["tabindex", "role", "aria-level", "aria-selected", "aria-label"]) box.removeAttribute(name);
  }
  return new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" });
}

/** The picture at three times its size, or as near to that as a canvas allows. */
async function toPNG(picture: SVGSVGElement): Promise<Blob> {
  const { width, height } = picture.viewBox.baseVal;
  const scale = Math.min(
    3,
    Math.sqrt(largestCanvas.area / (width * height)),
    largestCanvas.side / Math.max(width, height),
  );
  const image = new Image();
  image.src = URL.createObjectURL(toSVG(picture));
  try {
    await image.decode();
    const canvas = new OffscreenCanvas(Math.floor(width * scale), Math.floor(height * scale));
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob();
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
