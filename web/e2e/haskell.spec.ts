import { readFileSync } from "node:fs";
import { expect, expectAccessible, test } from "./fixtures.ts";
import { decodeLink, Playground } from "./playground.ts";

const haskell = (source: string) => ({ source, dialect: "haskell", strategy: "positive" });

test("a new draft is Haskell, and its first program runs", async ({ page }) => {
  const app = new Playground(page);
  await app.open();
  await app.button("New").click();
  await expect(page.locator("#outline")).toHaveText("Haskell");
  await expect(app.problems).toBeEmpty();
  await page.keyboard.insertText("sum (map (*2) xs)");
  await expect(app.evidence).toContainText("agrees on");
  await expect(page.locator("#outline")).toHaveText("Haskell · input xs");
  await expect(app.residual).not.toContainText("map (");
  await expect(app.problems).toHaveText(/^Residua takes xs :: \[Integer\];/);
  await expect(app.program.locator(".cm-lintRange")).toHaveCount(0);
  const run = await app.panel("Run");
  await run.getByRole("textbox").fill("[1 .. 4]");
  await app.button("Run").click();
  await expect(run.locator("pre")).toHaveText(["20", "20"]);
});

test("one click switches between Haskell and a notation that fits better", async ({ page }) => {
  const app = new Playground(page);
  await app.open({ source: "map f (map g xs)", strategy: "positive" });
  await expect(app.problems).not.toContainText("--dialect");
  await expectAccessible(page);
  await app.button("Read as Haskell").click();
  await expect(page.locator("#outline")).toHaveText("Haskell · inputs f, g, xs");
  await expect(app.residual).toContainText(/f \(g \w+\)/);

  await app.paste("f(x) where\nf(Z) = Yes;\nf(S(n)) = f(n);");
  await app.button("Read as SLL").click();
  await expect(app.residual).toContainText("Yes");
});

test("library names complete, show their types, and lead to their source", async ({ page, context }) => {
  const app = new Playground(page);
  await app.open(haskell("reverse (xs ++ ys)"));
  await expect(page.locator("#outline")).toContainText("inputs");
  await app.program.getByText("++").hover();
  await expect(page.getByRole("tooltip")).toContainText(/^\(\+\+\) :: \[\w\] -> \[\w\] -> \[\w\]/);
  const [source] = await Promise.all([
    context.waitForEvent("page"),
    page.getByRole("tooltip").getByRole("link").click(),
  ]);
  await expect(source.locator(":target")).toContainText("++");
  await expect(source.locator(":target")).toBeInViewport();

  await app.program.press("Home");
  const [byKey] = await Promise.all([context.waitForEvent("page"), app.program.press("F12")]);
  await expect(byKey.locator(":target")).toContainText("reverse");

  await app.append(" ++ ");
  await app.program.pressSequentially("con");
  await page.getByRole("listbox").getByRole("option", { name: "concatMap" }).click();
  await expect(app.program).toHaveText("reverse (xs ++ ys) ++ concatMap");
});

test("the goal is chosen from the file's functions", async ({ page }) => {
  const app = new Playground(page);
  await app.open(haskell("double :: Int -> Int\ndouble x = x + x\n\nmain = print (double 21)"));
  await expect(app.residual).toContainText("42");
  const goal = page.getByRole("combobox", { name: "Goal" });
  await expect(goal.getByRole("option").first()).toContainText("double 21");
  await goal.selectOption({ label: "double :: Int -> Int" });
  await expect(app.residual).toContainText("x + x");
  expect(decodeLink(await app.share()).goal).toBe("double");
  await expectAccessible(page);
  await app.paste("triple x = 3 * x");
  await expect(app.residual).toContainText("3 * x");
});

test("a text stays Haskell when its goal is chosen, though it could be HLL", async ({ page }) => {
  const app = new Playground(page);
  await app.open({ source: "data N = Z | S N\n\nadd Z y = y\nadd (S x) y = S (add x y)\n\ndouble x = add x x\n" });
  await page.getByRole("combobox", { name: "Goal" }).selectOption("add");
  await expect(page.locator("#outline")).toHaveText(/^Haskell · inputs/);
});

test("a residual is downloaded as a module, from HLL too", async ({ page }) => {
  const app = new Playground(page);
  await app.open();
  const [download] = await Promise.all([page.waitForEvent("download"), app.button("Download as a module").click()]);
  expect(download.suggestedFilename()).toBe("Residual.hs");
  expect(readFileSync(await download.path(), "utf8")).toMatch(/^module Residual[\s\S]*^goal xs/m);
});

test("an input that auto keeps is shown and exported, and not the residual of its tree", async ({ page }) => {
  const app = new Playground(page);
  const exported = async () => {
    const [download] = await Promise.all([page.waitForEvent("download"), app.button("Download as a module").click()]);
    return readFileSync(await download.path(), "utf8");
  };
  await app.open({ source: "letrec o = A : o in Pair o x", strategy: "level-0" });
  await expect(app.residual).not.toContainText("letrec");
  const ofTree = await exported();
  await app.strategy.selectOption("auto");
  await expect(page.locator("#facts")).toContainText("auto chose the input");
  await expect(app.residual).toContainText("letrec");
  expect(await exported()).not.toBe(ofTree);
});

test("a literate file opens with the module that it imports", async ({ page }) => {
  const app = new Playground(page);
  await app.open();
  const files = {
    "Lib.hs": "module Lib where\nwrap x = [x, x]\n",
    "Main.lhs": "The answer, if any.\n\n> import qualified Lib\n> main = print (sum (Lib.wrap 21))\n",
  };
  await page
    .locator("#file-input")
    .setInputFiles(Object.entries(files).map(([name, text]) => ({ name, mimeType: "", buffer: Buffer.from(text) })));
  await expect(app.residual).toContainText("42");
  await expect(app.program.locator(".tok-comment")).toHaveText(["The answer, if any."]);
  await expect(app.program.locator(".tok-keyword")).toHaveText(["import", "qualified"]);
});
