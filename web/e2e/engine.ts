// The built engine in a worker of the browser, called without the page around it.
import { readdirSync } from "node:fs";
import type { Page } from "@playwright/test";
import type { FromWorker } from "../../wasm/js/engine.worker.ts";
import type { Method, Params, Value } from "../../wasm/js/methods.ts";
import { unwrap } from "../../wasm/js/reply.ts";
import type { Request } from "../../wasm/js/types.ts";
import type { Browser } from "../browsers/browser.ts";

export const assetPath = (pattern: RegExp) => `assets/${readdirSync("dist/assets").find((name) => pattern.test(name))}`;

/** The gallery's programs, as the playground's picker holds them. */
export async function examplesOn(page: Page): Promise<{ name: string; request: Request }[]> {
  return page
    .locator("option[data-state]")
    .evaluateAll((options: HTMLOptionElement[]) =>
      options.map(({ value, dataset }) => ({ name: value, request: JSON.parse(dataset.state ?? "") })),
    );
}

/**
 * Starts an engine beside the playground. A call gives the method's value, and the time to it in milliseconds.
 * Made several times without a pause, it gives all the values.
 */
export async function startEngine(page: Pick<Browser, "evaluate">) {
  await page.evaluate(
    async ({ script, wasm }) => {
      const worker = new Worker(script);
      worker.postMessage({ module: await WebAssembly.compileStreaming(fetch(wasm)) });
      Reflect.set(window, "engineUnderTest", worker);
    },
    { script: assetPath(/^engine\.worker-/), wasm: assetPath(/\.wasm$/) },
  );
  return async <M extends Method>(method: M, params: Params<M>, times = 1) => {
    const { replies, millis } = await page.evaluate(
      ({ message, times }) =>
        new Promise<{ replies: string[]; millis: number }>((resolve, reject) => {
          const worker: Worker = Reflect.get(window, "engineUnderTest");
          const replies: string[] = [];
          const start = performance.now();
          worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
            if ("died" in data) reject(new Error(`${data.died}: ${message.params.slice(0, 500)}`));
            if ("reply" in data) replies.push(data.reply);
            if (replies.length === times) resolve({ replies, millis: performance.now() - start });
          };
          for (let i = 0; i < times; i++) worker.postMessage(message);
        }),
      { message: { method, params: JSON.stringify(params) }, times },
    );
    const values = replies.map(unwrap<Value<M>>);
    return { value: values[0] as Value<M>, values, millis };
  };
}
