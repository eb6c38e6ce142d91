// Two residuals as rows of two cells, with their differences marked.
import type { Result } from "../../../wasm/js/types.ts";
import { tokenNode } from "../code/highlight.ts";
import { type Token, tokenLines } from "../code/scanner.ts";
import { formatCount } from "../playground/format.ts";
import { notice } from "../playground/notices.ts";
import { assetURL } from "../site/assets.ts";
import { element } from "../site/dom.ts";
import type { Lines, Stretch } from "./differences.ts";

/** So many characters of each text are compared. Nobody reads more, and laying it out would hold up typing. */
const mostCompared = 20_000;

export async function columns(results: [Result, Result], signal: AbortSignal): Promise<HTMLElement[]> {
  const texts = results.map(({ residual, dialect }) => tokenLines(residual.slice(0, mostCompared), dialect));
  const stretches = await compare(
    texts.map((lines) => lines.map((line) => line.map(({ text }) => text))),
    signal,
  );
  const rows = stretches.map(({ lines, marks }) => {
    const cells = texts.map((rest, side) => cell(rest.splice(0, lines[side]).flat(), marks?.[side]));
    return element("div", { className: marks ? "stretch differing" : "stretch" }, ...cells);
  });
  if (results[0].residual === results[1].residual) return [notice("", "The two residuals are the same."), ...rows];
  if (results.every(({ residual }) => residual.length <= mostCompared)) return rows;
  return [...rows, notice("", `Only the first ${formatCount(mostCompared)} characters are compared.`)];
}

function cell(tokens: Token[], marks: boolean[] = []): HTMLElement {
  const pre = element("pre");
  tokens.forEach((token, i) => {
    if (marks[i] && !marks[i - 1]) pre.append(element("mark"));
    (marks[i] ? pre.lastElementChild : pre)?.append(tokenNode(token));
  });
  return pre;
}

function compare(texts: Lines[], signal: AbortSignal): Promise<Stretch[]> {
  const worker = new Worker(assetURL("differences.worker.js"));
  return new Promise<Stretch[]>((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = () => reject(new Error("the comparison could not be loaded; check the connection"));
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.postMessage(texts);
  }).finally(() => worker.terminate());
}
