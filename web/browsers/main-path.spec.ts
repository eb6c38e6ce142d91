// What a visitor does first. web/e2e tests each of these steps in depth, in Chromium.
import { expect } from "@playwright/test";
import { test, type Visitor } from "./fixtures.ts";

const editor = '[role="textbox"][aria-label="Program"]';
const residual = '[aria-label="Residual program"][aria-busy="false"]';
const tree = '[aria-label="Process tree"]:not([aria-busy="true"])';
const stepTitle = `${tree} [aria-label="Step"] :is(h2, h3, h4)`;

const program = "twice Typed where twice x = Pair x x";

async function seesTheProgram(visitor: Visitor) {
  await visitor.sees(editor, program);
  await visitor.sees(residual, "Pair Typed Typed");
  await visitor.sees(`${tree} svg .node`, "Typed");
}

test("a program is typed, transformed, replayed, shared, reopened and reloaded", async ({ visitor }) => {
  await test.step("the first view", async () => {
    await visitor.open("./");
    await visitor.sees(residual, "xs");
  });

  await test.step("type", async () => {
    await visitor.typeOver(editor, program);
    await seesTheProgram(visitor);
    await visitor.sees("#evidence", "agrees on");
  });

  await test.step("reload the draft", async () => {
    await visitor.browser.reload();
    await seesTheProgram(visitor);
  });

  await test.step("replay", async () => {
    await visitor.click(`${tree} .tree-opener`);
    await visitor.sees(stepTitle, "The goal");
    await visitor.click(`${tree} [aria-label="Next step"]`);
    await visitor.sees(`${tree} .tree-counter`, /^[2-9] \//);
  });
  const [counter = ""] = await visitor.read(".tree-counter");

  const link = await test.step("share", async () => {
    await visitor.record("#toast");
    await visitor.click("#share");
    await visitor.sees("#recorded", /copied/);
    return visitor.paste();
  });

  await test.step("reopen the link after typing something else", async () => {
    await visitor.typeOver(editor, "Other x");
    await visitor.sees(residual, "Other x");
    await visitor.open(link);
    await seesTheProgram(visitor);
    await visitor.sees(`${tree} .tree-counter`, counter);
  });

  await test.step("reload the link", async () => {
    await visitor.browser.reload();
    await seesTheProgram(visitor);
  });
});

test("both lessons work", async ({ visitor }) => {
  await test.step("KMP runs a typed search", async () => {
    await visitor.open("learn/kmp/");
    await visitor.sees("#automaton .state", /./);
    await visitor.typeOver("#pattern", "aab");
    await visitor.typeOver("#text", "acaacaab");
    await visitor.sees('#race[aria-busy="false"] .count', /^12 comparisons.* \| 11 comparisons.* \| 9 comparisons$/);
  });

  await test.step("naive reverse has its chart, and leads to the playground", async () => {
    await visitor.open("learn/reverse/");
    await expect.poll(() => visitor.read("#chart polyline")).toHaveLength(3);
    await visitor.click('[aria-label="Level 2"] a');
    await visitor.sees("#strategy", "level-2");
    await visitor.sees(residual, "acc");
    await visitor.sees("#evidence", "quadratic → linear");
    await visitor.sees(`${tree} svg .node`, "nrev");
  });
});
