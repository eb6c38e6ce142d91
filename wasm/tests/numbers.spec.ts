import { startEngine } from "../../web/e2e/engine.ts";
import { expect, test } from "../../web/e2e/fixtures.ts";

// math/big has assembly for native machines and plain Go for wasm, and JavaScript's own numbers have 53 bits.
test("numbers are exact in wasm", async ({ page }) => {
  await page.goto("./");
  const call = await startEngine(page);
  for (const [source, value] of Object.entries({
    "(maxBound :: Int) + 1": -(2n ** 63n),
    "3 ^ 70 :: Int": BigInt.asIntN(64, 3n ** 70n),
    "7 ^ 300 `div` 11 ^ 100": 7n ** 300n / 11n ** 100n,
  })) {
    expect((await call("run", { source, dialect: "haskell" })).value.value, source).toBe(String(value));
  }
});
