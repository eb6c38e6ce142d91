// A permalink is "#v1=" and the base64url of the raw DEFLATE of a state's JSON. The page handles links
// itself, so that they work before the engine has loaded and after it has failed.
import { attempt } from "../site/attempt.ts";
import { unsupported } from "../site/support.ts";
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
  const deflater = attempt(() => new CompressionStream("deflate-raw"), undefined);
  if (!deflater) throw unsupported("make a link", "CompressionStream");
  const deflated = json.stream().pipeThrough(deflater);
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return prefix + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Rejects with an error whose message is for the user. */
export async function decodePermalink(fragment: string): Promise<State> {
  if (!/^#v1\b/.test(fragment)) throw new Error("This link needs a newer version of Residua than this one.");
  const inflater = attempt(() => new DecompressionStream("deflate-raw"), undefined);
  if (!inflater) throw unsupported("open this link", "DecompressionStream");
  let state: State | undefined;
  try {
    state = parseState(JSON.parse(await inflate(payloadOf(fragment), inflater)));
  } catch (cause) {
    throw new Error(cause instanceof RangeError ? tooLarge : damaged, { cause });
  }
  if (!state) throw new Error(damaged);
  if (isTooLarge(state)) throw new Error(tooLarge);
  return state;
}

function payloadOf(fragment: string): Uint8Array<ArrayBuffer> {
  // Mail programs wrap long lines, and some escape the equals sign.
  const plain = fragment.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  // What follows the digits is padding, or belongs to the sentence around the link.
  const [digits = ""] = /^[\w+/-]*/.exec(plain.replace(/\s/g, "").slice(prefix.length)) ?? [];
  return Uint8Array.from(atob(digits.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
}

/** Throws a RangeError past the limit. It feeds small pieces, since each may grow a thousandfold. */
async function inflate(bytes: Uint8Array<ArrayBuffer>, inflater: DecompressionStream): Promise<string> {
  const piece = 1024;
  let offset = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(controller) {
      controller.enqueue(bytes.subarray(offset, offset + piece));
      offset += piece;
      if (offset >= bytes.length) controller.close();
    },
  });
  const reader = pieces.pipeThrough(inflater).getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > inflatedLimit) throw new RangeError(tooLarge);
    chunks.push(next.value);
  }
  return new Blob(chunks).text();
}
