// A permalink is "#v1=" and the base64url of the raw DEFLATE of a state's JSON. The page handles links
// itself, so that they work before the engine has loaded and after it has failed.
import { parseState, type State } from "./state.ts";

const prefix = "#v1=";

/** The limit on a program with its files, in bytes of UTF-8. */
export const sizeLimit = 1 << 20;

/** JSON spends up to six bytes on one of the source. */
const inflatedLimit = 8 * sizeLimit;

const isTooLarge = ({ source, files = {} }: State) => new Blob([source, ...Object.values(files)]).size > sizeLimit;

const damaged = "This link is damaged or was cut off, so it cannot be opened. Ask for the whole link.";
const tooLarge = "This link holds more than the limit of 1 MiB, so it was not opened.";

/** Whether an address's fragment is meant as a permalink, of whatever version. */
export const isPermalink = (fragment: string) => /^#v\d+(=|%3D|$)/i.test(fragment);

/** Rejects with an error whose message is for the user. */
export async function encodePermalink(state: State): Promise<string> {
  const json = new Blob([JSON.stringify(state)]);
  if (json.size > inflatedLimit || isTooLarge(state)) throw new Error("A link holds at most 1 MiB, and this is more.");
  const deflated = json.stream().pipeThrough(new CompressionStream("deflate-raw"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return prefix + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Rejects with an error whose message is for the user. */
export async function decodePermalink(fragment: string): Promise<State> {
  if (!/^#v1\b/.test(fragment)) throw new Error("This link needs a newer version of Residua than this one.");
  let state: State | undefined;
  try {
    // Mail programs wrap long lines, and some escape the equals sign.
    const base64 = decodeURIComponent(fragment).slice(prefix.length).replace(/\s/g, "");
    const binary = atob(base64.replaceAll("-", "+").replaceAll("_", "/"));
    state = parseState(JSON.parse(await inflate(Uint8Array.from(binary, (character) => character.charCodeAt(0)))));
  } catch (cause) {
    throw new Error(cause instanceof RangeError ? tooLarge : damaged, { cause });
  }
  if (!state) throw new Error(damaged);
  if (isTooLarge(state)) throw new Error(tooLarge);
  return state;
}

/** Throws a RangeError past the limit. It feeds small pieces, since each may grow a thousandfold. */
async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const piece = 1024;
  let offset = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(controller) {
      controller.enqueue(bytes.subarray(offset, offset + piece));
      offset += piece;
      if (offset >= bytes.length) controller.close();
    },
  });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate-raw")).getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > inflatedLimit) throw new RangeError(tooLarge);
    chunks.push(next.value);
  }
  return new Blob(chunks).text();
}
