// Hides the first view, before it is painted, from those who came for a link or have a draft, and
// says which panes they came for.
import { Shelf } from "../drafts/shelf.ts";
import { storage } from "../site/storage.ts";
import { isPermalink } from "../state/permalink.ts";
import { chosenPanes, panels } from "./panes.ts";

const elsewhere = isPermalink(location.hash) || history.state?.draft || new Shelf(storage).list().length > 0;
document.documentElement.classList.toggle("restoring", Boolean(elsewhere));

// The styles hide the other panes, so that none is painted.
const chosen = chosenPanes(location.search);
if (chosen.some((pane) => panels.includes(pane))) chosen.push("analysis");
if (chosen.length > 0) document.documentElement.dataset.panes = chosen.join(" ");
document.documentElement.classList.toggle("framed", self !== top);
