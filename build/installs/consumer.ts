// Someone else's program. It is type-checked against the installed package, and run in Node and in a page.
import type * as Residua from "../../wasm/js/residua.ts";

/** Uses all of the module, and returns what it saw. */
export async function use(residua: typeof Residua, source: string) {
  const progress: Residua.Result[] = [];
  const result = await residua.transform({ source }, { onProgress: (better) => progress.push(better) });
  const failure = (call: Promise<unknown>) => call.then(undefined, (error: unknown) => error);
  const refusal = await failure(residua.transform({ source: "f (x where f y = y" }));
  const misuse = await failure(
    // @ts-expect-error: a budget is a number
    residua.transform({ source, budget: "large" }),
  );

  const controller = new AbortController();
  const cancelled = await failure(
    residua.compare({ source, budget: 1e9 }, { signal: controller.signal, onProgress: () => controller.abort() }),
  );

  const [evaluation, proof, summary, comparison, tree, strategies] = await Promise.all([
    residua.run({ source: result.residual, with: [{ name: "xs", value: "['a', 'b', 'c']" }] }),
    residua.prove({ source, left: "append (append a b) c", right: "append a (append b c)" }),
    residua.check({ source }),
    residua.compare({ source, noCheck: true }),
    residua.dot({ source, strategy: "hosc" }),
    residua.strategies(),
  ]);
  return {
    exports: Object.keys(residua).sort(),
    growth: [result.growth?.input, result.growth?.residual],
    lastProgress: progress.at(-1)?.residual === result.residual,
    refusal: refusal instanceof residua.InputError && refusal.diagnostics.map(({ line, column }) => [line, column]),
    misuse: String(misuse),
    cancelled: cancelled === controller.signal.reason,
    value: evaluation.value,
    verdict: proof.verdict,
    inputs: summary.inputs,
    unlisted: strategies.map(({ name }) => name).filter((name) => !comparison.rows.some((r) => r.strategy === name)),
    tree: tree.slice(0, "digraph".length),
  };
}
