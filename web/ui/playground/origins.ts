// Pointing at a part of the residual lights the source that it came from.
import type { Explanation } from "../../../wasm/js/types.ts";
import type { ProgramPane } from "./program-pane.ts";
import type { Transformer } from "./transformer.ts";

/** Returns what lights the source of the functions. The goal is the one without a name. */
export function sourceLighter(transformer: Transformer, program: ProgramPane): (names: string[]) => Promise<void> {
  let origins: Promise<Explanation | undefined> | undefined;
  let latest: string[] = [];
  transformer.onResult((_, fresh) => {
    if (!fresh) return;
    origins = undefined;
    latest = [];
    program.light([]);
  });
  return async (names) => {
    latest = names;
    if (names.length === 0 || !transformer.current || transformer.shown?.builtIn) return program.light([]);
    // A question is refused if its result is replaced first, and then there is nothing to light.
    origins ??= transformer.ask("tree.origins", {}).catch(() => undefined);
    const { functions = [] } = (await origins) ?? {};
    if (latest !== names || !transformer.current) return;
    program.light(functions.flatMap(({ name = "", sources }) => (names.includes(name) ? sources : [])));
  };
}
