// Files that the user opens or drops.
import { sizeLimit } from "./permalink.ts";

/** Reads a file as text. Rejects with an error whose message is for the user. */
export async function readText(file: File): Promise<string> {
  const tooLarge = new Error(`${file.name} is larger than the limit of 1 MiB, so it was not opened.`);
  // UTF-16 spends two bytes on what may be one.
  if (file.size > 2 * sizeLimit + 2) throw tooLarge;
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if (text.includes("\0")) throw new Error(`${file.name} is not a text file, so it was not opened.`);
  if (new Blob([text]).size > sizeLimit) throw tooLarge;
  return text.replace(/\r\n?/g, "\n");
}

function decode(bytes: Uint8Array): string {
  const utf16 = utf16Encoding(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  const whole = tryUTF8(bytes);
  if (whole !== undefined) return whole;
  // A file edited on several machines may have one line in Latin-1 and the next in UTF-8.
  const lines: string[] = [];
  for (let start = 0; start < bytes.length; ) {
    const end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
    const line = bytes.subarray(start, end);
    lines.push(tryUTF8(line) ?? new TextDecoder("windows-1252").decode(line));
    start = end;
  }
  return lines.join("");
}

function tryUTF8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Tells UTF-16 by its byte-order mark, or else by the zero bytes in its ASCII. */
function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 1024);
  const zerosAt = (parity: number) => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zerosAt(1) > sample.length / 4) return "utf-16le";
  if (zerosAt(0) > sample.length / 4) return "utf-16be";
  return undefined;
}

const importsOf = (text: string) => Array.from(text.matchAll(/\bimport\s+([\p{L}\p{N}_']+)/gu), ([, m]) => `${m}.pot`);

/**
 * Picks the program among files opened together: one that no other imports, with a goal if possible.
 * There is none if every file is an import of `present`, the texts on screen.
 */
export function pickProgram(opened: Record<string, string>, present: string[]): string | undefined {
  const imported = new Set([...Object.values(opened), ...present].flatMap(importsOf));
  const roots = Object.entries(opened).filter(([name]) => !imported.has(name));
  const [name] = roots.find(([, text]) => /^\s*main\s*=/m.test(text)) ?? roots[0] ?? [];
  const wanted = present.flatMap(importsOf).some((name) => Object.hasOwn(opened, name));
  // Files that import each other in a circle have no root. The engine will say so.
  return name ?? (wanted ? undefined : Object.keys(opened)[0]);
}
