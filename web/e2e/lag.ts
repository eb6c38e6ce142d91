// A race in a test shows once in many runs. RESIDUA_LAG makes the page's passing states last, so that it shows in most.
import type { BrowserContext } from "@playwright/test";

/** How long a worker's message is held back, in milliseconds: the first of a call, and each later one. */
const lags: Record<string, { first: number; later: number }> = {
  answers: { first: 300, later: 300 },
  // Longer than an assertion waits between two looks.
  previews: { first: 0, later: 1500 },
};

export async function delayWorkers(context: BrowserContext, kind: string) {
  if (!lags[kind]) throw new Error(`RESIDUA_LAG is one of: ${Object.keys(lags).join(", ")}`);
  await context.addInitScript(({ first, later }) => {
    // Taken now, since a test may stop the page's clock.
    const { setTimeout } = window;
    window.Worker = class extends Worker {
      /** The rest of a cancelled call comes at once, as it does from the engine. */
      #cancelled = false;
      #hurry = () => {};

      constructor(...given: ConstructorParameters<typeof Worker>) {
        super(...given);
        let queue = Promise.resolve();
        let lag = first;
        this.addEventListener("message", (event) => {
          if (!event.isTrusted) return;
          event.stopImmediatePropagation();
          queue = queue.then(async () => {
            await new Promise<void>((resume) => {
              this.#hurry = resume;
              setTimeout(resume, this.#cancelled ? 0 : lag);
            });
            lag = event.data.progress ? later : first;
            this.dispatchEvent(new MessageEvent("message", { data: event.data }));
          });
        });
      }

      override postMessage(message: { cancel?: true }) {
        this.#cancelled = Boolean(message.cancel);
        if (this.#cancelled) this.#hurry();
        super.postMessage(message);
      }
    };
  }, lags[kind]);
}
