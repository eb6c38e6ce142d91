// Graphviz, off the main thread: DOT in, SVG out.
import { instance } from "@viz-js/viz";

/** The answer to one DOT text. */
export type LayoutReply = { svg: string } | { error: string };

const graphviz = instance();

self.onmessage = async ({ data }: MessageEvent<string>) => {
  let reply: LayoutReply;
  try {
    reply = { svg: (await graphviz).renderString(data, { format: "svg_inline" }) };
  } catch (error) {
    reply = { error: String(error) };
  }
  self.postMessage(reply);
};
