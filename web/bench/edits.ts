import type { Page } from "@playwright/test";

/** Milliseconds from the end of the typing delay, when the page calls the engine. */
export interface EditTimes {
  residual: number;
  tree: number;
  /** The longest task from the keystroke on. The browser reports none under 50 ms. */
  task: number;
}

/** Returns a function that makes an edit, and times the page's answer to it. */
export async function watchEdits(page: Page) {
  const clock = await page.evaluateHandle(() => {
    const clock = { start: 0, residual: 0, tree: 0, task: 0 };
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      if (message.method === "transform") clock.start = performance.now();
      postMessage.call(this, message);
    };
    // A timer that is set during a frame fires once the frame is painted.
    const onScreen = (part: "residual" | "tree") =>
      requestAnimationFrame(() =>
        setTimeout(() => {
          if (clock.start) clock[part] ||= performance.now() - clock.start;
        }),
      );
    new MutationObserver((changes) => {
      const added = changes.flatMap(({ addedNodes }) => [...addedNodes]);
      if (added.some((node) => node.parentElement?.id === "residual")) onScreen("residual");
      if (added.some((node) => node instanceof SVGElement && node.closest("#tree"))) onScreen("tree");
    }).observe(document.body, { childList: true, subtree: true });
    new PerformanceObserver((list) => {
      clock.task = Math.max(clock.task, ...list.getEntries().map(({ duration }) => duration));
    }).observe({ type: "longtask" });
    return clock;
  });
  return async (edit: () => Promise<void>): Promise<EditTimes> => {
    await clock.evaluate((clock) => void Object.assign(clock, { start: 0, residual: 0, tree: 0, task: 0 }));
    await edit();
    await page.waitForFunction((clock) => clock.residual && clock.tree, clock, { polling: 100 });
    return clock.jsonValue();
  };
}
