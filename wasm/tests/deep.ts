// Calls that recurse as deeply as the engine allows, in each of its parts. Without build/relink they
// overflow a worker's stack, so every browser gets them.
import { expect } from "@playwright/test";
import type { Method, Params, Value } from "../js/methods.ts";
import type { Request } from "../js/types.ts";

export type Call = <M extends Method>(method: M, params: Params<M>) => Promise<{ value: Value<M> }>;

const nest = (n: number, before: string, inner: string, after = "") => before.repeat(n) + inner + after.repeat(n);
const count = (text: string, pattern: RegExp) => text.match(pattern)?.length;

const depth = 1900;
const boxes = (inner: string) => nest(depth, "Box (", inner, ")");
const map = "map f xs = case xs of { Nil -> Nil; Cons y ys -> Cons (f y) (map f ys); };";

const shapes = {
  arguments: nest(depth, "f (", "x", ")"),
  "a typed list": `data T = A; [${Array(depth).fill("A")}]`,
  lambdas: nest(depth / 2, "f (\\x -> ", "S x", ")"),
  branches: nest(depth, "case x of { A -> ", "x", " }"),
  selectors: nest(depth, "case ", "x", " of { A -> A }"),
  conditions: nest(depth, "if (", "x", ") == A then A else B"),
  lets: nest(depth, "let y = ", "x", " in y"),
  "a pattern": `f x where f ${nest(depth / 4, "(S ", "y", ")")} = y`,
  POT: `main = ${nest(depth, "case x of A -> (", "x", ") | B -> x")}`,
  SLL: nest(depth, "S(", "x", ")"),
};

export const deepCalls: Record<string, (call: Call) => Promise<void>> = {
  async "every construct is read, driven, printed and read again"(call) {
    for (const [name, source] of Object.entries(shapes)) {
      const { value: result } = await call("transform", { source, strategy: "hosc", budget: 20_000, noCheck: true });
      const { value: summary } = await call("check", { source: result.residual });
      expect(summary.errors, name).toEqual([]);
    }
  },

  async "nesting past the limit is refused"(call) {
    for (const source of [nest(30_000, "(", "x", ")"), nest(30_000, "\\x -> ", "x"), nest(30_000, "A : ", "[]")]) {
      await expect(call("transform", { source })).rejects.toMatchObject({
        name: "InputError",
        message: expect.stringContaining("limit of 2000 levels"),
      });
    }
  },

  async "every strategy keeps a deep term"(call) {
    for (const { name: strategy } of (await call("strategies", {})).value) {
      const { value } = await call("transform", { source: `${boxes("id x")} where id y = y`, strategy, noCheck: true });
      expect(count(value.residual, /Box/g), strategy).toBe(depth);
    }
  },

  async "a deep tree is checked, drawn and explained"(call) {
    const recipe: Request = { source: `map (\\y -> Box y) [${Array(1500).fill("x")}] where ${map}`, strategy: "hosc" };
    const { value: result } = await call("transform", recipe);
    expect(count(result.residual, /\bx\b/g)).toBeGreaterThanOrEqual(1500);
    expect(result.check?.inputs).toBeGreaterThan(0);
    const ofResult = { ...recipe, strategy: result.strategy, budget: result.budget, noCheck: true };
    const { value: drawing } = await call("tree.draw", { recipe: ofResult, params: {} });
    const { value: step } = await call("tree.step", { recipe: ofResult, params: { step: drawing.steps } });
    expect(step.number).toBeGreaterThan(1500);
  },

  async "Haskell is read, typed and run at depth"(call) {
    const sources = {
      [nest(400, "succ (", "0", ")")]: "400",
      [nest(900, "1 + ", "0")]: "900",
      [nest(400, "let y = ", "7", " in y")]: "7",
      "foldr (+) 0 [1 .. 20000]": "200010000",
    };
    for (const [source, value] of Object.entries(sources)) {
      expect((await call("run", { source, dialect: "haskell" })).value).toMatchObject({ status: "complete", value });
    }
  },

  async "a run goes 40,000 calls deep"(call) {
    const source = `last (times 200 200) where
      last Z = Done; last (S n) = same (last n); same Done = Done;
      times Z m = Z; times (S n) m = add m (times n m);
      add Z m = m; add (S n) m = S (add n m);`;
    expect((await call("run", { source })).value).toMatchObject({ status: "complete", value: "Done" });
  },

  async "deep terms are proved equal"(call) {
    const { value } = await call("prove", { source: "id x where id y = y", left: boxes("id x"), right: boxes("x") });
    expect(value.verdict).toBe("proved");
  },
};
