// One matcher's comparisons, stacked under the letters of the text that they look at.
import { countOf } from "../playground/format.ts";
import { byId, element, fill } from "../site/dom.ts";
import { type Comparison, type Matcher, type Show, visible } from "./race.ts";

export function drawLane({ name, comparisons, found }: Matcher, text: string): Show {
  const letters = Array.from(text, (letter) => element("span", { className: "letter" }, visible(letter)));
  const columns = letters.map((letter) => element("div", {}, letter));
  // Every mark has its place from the start, so that nothing moves as they appear.
  const marks = comparisons.map(({ position, letter, equal, redundant }) => {
    const mark = element("span", { className: "mark" }, visible(letter));
    mark.classList.toggle("equal", equal);
    mark.classList.toggle("redundant", redundant);
    columns[position]?.append(mark);
    return mark;
  });
  fill(byId(`${name}-track`), ...columns);

  return (made) => {
    const done = comparisons.slice(0, made);
    const current = comparisons[made - 1];
    const finished = made >= comparisons.length;
    marks.forEach((mark, i) => {
      mark.classList.toggle("future", i >= made);
      mark.classList.toggle("current", i === made - 1);
    });
    letters.forEach((letter, i) => {
      letter.classList.toggle("current", i === current?.position);
    });
    const needless = done.filter(({ redundant }) => redundant).length;
    fill(byId(`${name}-count`), countOf(done.length, "comparison"), needless > 0 && `, ${needless} needless`);
    fill(byId(`${name}-status`), current && question(current), finished && (found ? "Found." : "Not found."));
  };
}

function question({ position, letter, equal, redundant }: Comparison): string {
  return `Is letter ${position + 1} “${visible(letter)}”? ${equal ? "Yes" : "No"}${redundant ? ", as was known" : ""}. `;
}
