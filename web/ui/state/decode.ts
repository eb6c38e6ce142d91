// Bytes to text, exactly as the engine's source.Decode does it. engine/testdata/page holds both to that.

/** Reads UTF-8, UTF-16 and UTF-32, and any stray byte as Windows-1252. Gives line feeds, and no byte-order mark. */
export function decode(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  const text = wide ? decodeWide(bytes, wide) : decodeNarrow(bytes);
  return text.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n");
}

interface Wide {
  width: 2 | 4;
  littleEndian: boolean;
}

/** Goes by the byte-order mark or, without one, by where the zero bytes stand, since programs are mostly ASCII. */
function wideEncoding(bytes: Uint8Array): Wide | undefined {
  const startsWith = (...mark: number[]) => mark.every((byte, i) => bytes[i] === byte);
  if (startsWith(0xff, 0xfe, 0, 0)) return { width: 4, littleEndian: true };
  if (startsWith(0, 0, 0xfe, 0xff)) return { width: 4, littleEndian: false };
  if (startsWith(0xff, 0xfe)) return { width: 2, littleEndian: true };
  if (startsWith(0xfe, 0xff)) return { width: 2, littleEndian: false };
  const sample = bytes.subarray(0, 512);
  const zerosAt = (parity: number) => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const zerosOnlyAt = (parity: number) =>
    zerosAt(parity) > sample.length / 4 && zerosAt(1 - parity) <= sample.length / 16;
  if (zerosOnlyAt(1)) return { width: 2, littleEndian: true };
  return zerosOnlyAt(0) ? { width: 2, littleEndian: false } : undefined;
}

function decodeWide(bytes: Uint8Array, { width, littleEndian }: Wide): string {
  const whole = bytes.subarray(0, bytes.length - (bytes.length % width));
  if (width === 2) return new TextDecoder(littleEndian ? "utf-16le" : "utf-16be").decode(whole);
  const view = new DataView(whole.buffer, whole.byteOffset, whole.length);
  return Array.from({ length: whole.length / 4 }, (_, i) => {
    const code = view.getUint32(4 * i, littleEndian);
    return code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? "\ufffd" : String.fromCodePoint(code);
  }).join("");
}

/** The characters 0x80 to 0x9f of Windows-1252, which is Latin-1 elsewhere. */
const windows = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** A file edited on several machines may have one word in Latin-1 and the next in UTF-8. */
function decodeNarrow(bytes: Uint8Array): string {
  const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  const encoder = new TextEncoder();
  let text = "";
  for (let at = 0; at < bytes.length; ) {
    const first = bytes[at] ?? 0;
    // The first byte of a sequence begins with as many ones as the sequence has bytes.
    const sequence = bytes.subarray(at, at + Math.clz32(~(first << 24)));
    const character = first < 0x80 ? "" : utf8.decode(sequence);
    const valid = character !== "" && encoder.encode(character).join() === sequence.join();
    text += valid ? character : (windows[first - 0x80] ?? String.fromCharCode(first));
    at += valid ? sequence.length : 1;
  }
  return text;
}
