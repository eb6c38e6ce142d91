// Hides the first view, before it is painted, from those who came for a link or have a draft.
import { Shelf } from "../drafts/shelf.ts";
import { storage } from "../site/storage.ts";
import { isPermalink } from "../state/permalink.ts";

const elsewhere = isPermalink(location.hash) || history.state?.draft || new Shelf(storage).list().length > 0;
document.documentElement.classList.toggle("restoring", Boolean(elsewhere));
