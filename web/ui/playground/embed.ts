// The code that embeds the playground in another page, and the way from an embedded one to the whole.
import { byId, element } from "../site/dom.ts";
import { encodePermalink } from "../state/permalink.ts";
import type { State } from "../state/state.ts";
import type { Store } from "../state/store.ts";
import { copy } from "./messages.ts";
import { chosenPanes, withPanes } from "./panes.ts";

/** `onScreen` gives the state with all of its view. */
export function mountEmbed(store: Store, onScreen: () => State) {
  const boxes = Array.from(byId("embed-panes").querySelectorAll("input"));
  const code = async () => {
    const chosen = boxes.filter((box) => box.checked).map((box) => box.value);
    const upper = chosen.filter((pane) => pane === "program" || pane === "residual");
    const src = withPanes(await encodePermalink(onScreen()), chosen);
    const height = upper.length > 0 && upper.length === chosen.length ? "380" : "680";
    const frame = element("iframe", { src, title: "Residua", width: "100%", height });
    frame.setAttribute("allow", "clipboard-write");
    frame.style.border = "1px solid #8884";
    return frame.outerHTML;
  };
  byId("embed").onclick = () => void copy("Code", code());

  if (chosenPanes(location.search).length === 0) return;
  const whole = byId<HTMLAnchorElement>("whole");
  const follow = async () => {
    const { state } = store;
    // What has outgrown a link keeps its last one.
    const hash = await encodePermalink(onScreen()).catch(() => undefined);
    if (hash && state === store.state) whole.href = withPanes(hash, []);
  };
  store.onChange(follow);
  whole.onpointerenter = whole.onfocus = follow;
}
