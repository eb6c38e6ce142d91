// The pane "Process tree" as its tests see it.
import type { Locator, Page } from "@playwright/test";
import { expect } from "./fixtures.ts";
import { Playground, testCase } from "./playground.ts";

export const append = {
  source: "append xs ys where\nappend xs ys = case xs of { Nil -> ys; Cons x xs -> Cons x (append xs ys); };",
  strategy: "hosc-1.1",
};

/** Its whistle blows once. */
export const reverse = {
  source: "rev xs Nil where\nrev xs acc = case xs of { Nil -> acc; Cons y ys -> rev ys (Cons y acc); };",
  strategy: "hosc-1.1",
};

export const kmp = { source: testCase("kmp.sll"), strategy: "perfect" };
export const distilled = { source: testCase("nrev.hll"), strategy: "level-2" };

/** Its tree has 512 leaves. */
export const wide = {
  source: "t 9 g where\nt n g = case n of { Z -> Z; S m -> case g n of { A -> t m g; B -> S (t m g); }; };",
  strategy: "hosc-1.5",
};

export class Tree {
  readonly playground;
  readonly region;
  readonly svg;
  readonly canvas;
  readonly boxes;
  readonly inspector;
  readonly step;
  readonly slider;

  constructor(page: Page) {
    this.playground = new Playground(page);
    this.region = this.playground.tree;
    this.svg = this.region.locator("svg");
    this.canvas = this.region.locator(".tree-canvas");
    this.boxes = this.region.getByRole("treeitem");
    this.inspector = this.region.getByRole("group", { name: "Inspector" });
    this.step = this.region.getByRole("group", { name: "Step", exact: true });
    this.slider = this.region.getByRole("slider");
  }

  static async open(page: Page, state?: object): Promise<Tree> {
    const tree = new Tree(page);
    // Without gliding, a box is measured where it will stay.
    await page.emulateMedia({ reducedMotion: "reduce" });
    await tree.playground.open(state);
    await expect(tree.boxes.first()).toBeVisible();
    await tree.settled();
    return tree;
  }

  settled() {
    return expect(this.region).not.toHaveAttribute("aria-busy");
  }

  box(name: string | RegExp) {
    return this.region.getByRole("treeitem", { name, exact: true });
  }

  async press(name: string) {
    await this.region.getByRole("button", { name, exact: true }).click();
    await this.settled();
  }

  atStep(title: string) {
    return expect(this.step.getByRole("heading")).toHaveText(title);
  }
}

export async function placeOf(part: Locator) {
  const place = await part.boundingBox();
  if (!place) throw new Error(`${part} is not drawn`);
  return place;
}
