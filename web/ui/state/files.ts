// Files that the user opens or drops.
import { decode } from "./decode.ts";
import { sizeLimit } from "./permalink.ts";

/** Reads a file as text. Rejects with an error whose message is for the user. */
export async function readText(file: File): Promise<string> {
  const tooLarge = new Error(`${file.name} is larger than the limit of 1 MiB, so it was not opened.`);
  // UTF-32 spends four bytes on what may be one.
  if (file.size > 4 * sizeLimit + 4) throw tooLarge;
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if (text.includes("\0")) throw new Error(`${file.name} is not a text file, so it was not opened.`);
  if (new Blob([text]).size > sizeLimit) throw tooLarge;
  return text;
}

/** The name by which a file is imported. A browser tells no folder, so the module Data.Tree is put into Data/. */
export function pathOf(name: string, text: string): string {
  const [, folders = "", module] = /^>?\s*module\s+((?:[\w']+\.)*)([\w']+)/m.exec(text) ?? [];
  return [`${module}.hs`, `${module}.lhs`].includes(name) ? folders.replaceAll(".", "/") + name : name;
}

/** The paths that a text's imports may have. */
function importsOf(text: string): string[] {
  const modules = Array.from(
    text.matchAll(/\bimport\s+(?:qualified\s+)?([\p{L}\p{N}_'.]+)/gu),
    ([, name = ""]) => name,
  );
  return modules.flatMap((name) =>
    ["pot", "hs", "lhs"].map((extension) => `${name.replaceAll(".", "/")}.${extension}`),
  );
}

/**
 * Picks the program among files opened together: one that no other imports, with a goal if possible.
 * There is none if every file is an import of `present`, the texts on screen.
 */
export function pickProgram(opened: Record<string, string>, present: string[]): string | undefined {
  const imported = new Set([...Object.values(opened), ...present].flatMap(importsOf));
  const roots = Object.entries(opened).filter(([name]) => !imported.has(name));
  const [name] = roots.find(([, text]) => /^>?\s*main\s*=/m.test(text)) ?? roots[0] ?? [];
  const wanted = present.flatMap(importsOf).some((name) => Object.hasOwn(opened, name));
  // Files that import each other in a circle have no root. The engine will say so.
  return name ?? (wanted ? undefined : Object.keys(opened)[0]);
}
