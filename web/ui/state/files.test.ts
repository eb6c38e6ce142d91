import { expect, test } from "@playwright/test";
import { pathOf, pickProgram } from "./files.ts";

const tree = "-- Trees\nmodule Data.Tree (Tree) where";
const main = "> import qualified Data.Tree as T\n> main = print 1";

test("a module is put into the folders that its name tells", () => {
  expect(pathOf("Tree.hs", tree)).toBe("Data/Tree.hs");
  expect(pathOf("homework.hs", tree)).toBe("homework.hs");
  expect(pathOf("Lib.pot", "f x = x")).toBe("Lib.pot");
});

test("the program among several files is the one that no other imports", () => {
  expect(pickProgram({ "Data/Tree.hs": tree, "Main.lhs": main }, [])).toBe("Main.lhs");
  expect(pickProgram({ "Lib.pot": "f x = x", "A.pot": "import Lib\ng = f" }, [])).toBe("A.pot");
});

test("a file that the text on screen imports joins it", () => {
  expect(pickProgram({ "Data/Tree.hs": tree }, [main])).toBeUndefined();
});
