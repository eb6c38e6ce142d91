// What the page knows of each notation.
import type { Dialect } from "../../../wasm/js/types.ts";

interface Notation {
  label: string;
  /** Those of its files, the usual one first. */
  extensions: [string, ...string[]];
  keywords: string[];
}

const words = (text: string) => text.split(" ");

export const notations: Record<Dialect, Notation> = {
  haskell: {
    label: "Haskell",
    extensions: ["hs", "lhs"],
    keywords: words(
      "case class data default deriving do else foreign if import in infix infixl infixr instance let module " +
        "newtype of then type where",
    ),
  },
  hll: { label: "HLL", extensions: ["hll"], keywords: words("case data else if in let letrec of then where") },
  sll: { label: "SLL", extensions: ["sll"], keywords: words("else if then where") },
  pot: { label: "POT", extensions: ["pot"], keywords: words("case import in let of") },
};

export const dialects = Object.keys(notations) as Dialect[];

export const extensionOf = (dialect: Dialect) => notations[dialect].extensions[0];

/** The notation that a file's name tells. */
export const dialectOfFile = (name: string) =>
  dialects.find((dialect) => notations[dialect].extensions.some((extension) => name.endsWith(`.${extension}`)));
