// Makes a deep call through the module on standard input, and says what went wrong.
import { buffer } from "node:stream/consumers";
import { unwrap } from "../wasm/js/reply.ts";
import { instantiate } from "../wasm/js/runtime.ts";
import type { Request, Result } from "../wasm/js/types.ts";

const depth = 1500;
const request: Request = { source: `${"Box (".repeat(depth)}x${")".repeat(depth)}`, strategy: "hosc", noCheck: true };

try {
  const call = await instantiate(await WebAssembly.compile(new Uint8Array(await buffer(process.stdin))));
  const { residual } = unwrap<Result>(call("transform", JSON.stringify(request), () => {}));
  if (residual.match(/Box/g)?.length !== depth) throw new Error("the answer is wrong");
  process.exit(0);
} catch (error) {
  console.error(String(error));
  process.exit(1);
}
