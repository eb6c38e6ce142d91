// Lights the ranges of a text that something elsewhere on the page came from. An edit puts them out.
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import type { Place } from "../../../wasm/js/types.ts";
import { range } from "./positions.ts";

const lit = Decoration.mark({ class: "cm-lit" });
const setLit = StateEffect.define<{ from: number; to: number }[]>();

export const lighting = StateField.define({
  create: () => Decoration.none,
  update(marks, { docChanged, effects }) {
    for (const effect of effects) {
      if (!effect.is(setLit)) continue;
      const ranges = effect.value.map(({ from, to }) => lit.range(from, to));
      return Decoration.set(ranges, true);
    }
    return docChanged ? Decoration.none : marks;
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** If none of the places is in sight the editor scrolls to the first, unless someone is typing there. The page never does. */
export function light(view: EditorView, places: Place[]) {
  const ranges = places.map((place) => range(view.state.doc, place)).filter(({ from, to }) => from < to);
  view.dispatch({ effects: setLit.of(ranges) });
  const { scrollTop, clientHeight } = view.scrollDOM;
  const tops = ranges.map(({ from }) => view.lineBlockAt(from).top);
  const [first] = tops;
  if (first !== undefined && !view.hasFocus && !tops.some((top) => scrollTop <= top && top < scrollTop + clientHeight))
    view.scrollDOM.scrollTop = first;
}
