import type { Page } from "@playwright/test";

/** Milliseconds from a key's own time stamp to the painted frame. */
export interface EditTimes {
  /** The first residual of the new text, which is mostly a preview. */
  residual: number;
  /** The residual that stays, marked as checked. */
  checked: number;
  /** The end of all work, the curves included. */
  final: number;
  /** It is 0 if the tree stayed as it was. */
  tree: number;
  /** The longest task from the key on. The browser reports none under 50 ms. */
  task: number;
  /** How many different residuals were shown. */
  residuals: number;
}

/** What was on screen from some time on. */
interface Frame {
  at: number;
  residual: string;
  preview: boolean;
  busy: boolean;
  newResidual: boolean;
  newTree: boolean;
}

/** Returns a function that presses keys, and times the page's answer to the last. */
export async function watchEdits(page: Page) {
  const log = await page.evaluateHandle(() => {
    const log = { start: 0, task: 0, frames: [] as Frame[] };
    addEventListener("keydown", ({ timeStamp }) => Object.assign(log, { start: timeStamp, task: 0, frames: [] }), true);
    new MutationObserver((changes) => {
      const added = changes.flatMap(({ addedNodes }) => [...addedNodes]);
      const { frames, start } = log;
      const frame = {
        residual: document.querySelector("#residual")?.textContent ?? "",
        preview: Boolean(document.querySelector("#evidence .unchecked")),
        busy: Boolean(document.querySelector(".residual[aria-busy=true]")),
        newResidual: added.some((node) => node.parentElement?.id === "residual"),
        newTree: added.some((node) => node instanceof SVGSVGElement && node.closest("#tree")),
      };
      // A message that is posted during a frame arrives once the frame is painted.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => frames.push({ ...frame, at: performance.now() - start });
      requestAnimationFrame(() => port2.postMessage(null));
    }).observe(document.body, { childList: true, subtree: true, attributeFilter: ["aria-busy"] });
    new PerformanceObserver((list) => {
      log.task = Math.max(log.task, ...list.getEntries().map(({ duration }) => duration));
    }).observe({ type: "longtask" });
    return log;
  });
  return async (press: () => Promise<void>): Promise<EditTimes> => {
    await press();
    await page.waitForFunction(
      ({ frames }) => frames.at(-1)?.busy === false && !document.querySelector("#tree[aria-busy=true]"),
      log,
      { polling: 250 },
    );
    await page.evaluate(() => new Promise((painted) => requestAnimationFrame(() => setTimeout(painted))));
    const { frames, task } = await log.jsonValue();
    return { ...timesOf(frames), task };
  };
}

function timesOf(all: Frame[]): Omit<EditTimes, "task"> {
  const frames = all.slice(all.findIndex(({ newResidual }) => newResidual));
  const first = (test: (frame: Frame) => boolean) => frames.find(test)?.at ?? 0;
  return {
    residual: first(() => true),
    checked: first(({ preview, residual }) => !preview && residual === frames.at(-1)?.residual),
    final: first(({ busy }) => !busy),
    tree: frames.findLast(({ newTree }) => newTree)?.at ?? 0,
    residuals: new Set(frames.map(({ residual }) => residual)).size,
  };
}
