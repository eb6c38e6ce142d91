// Hides the first view, before it is painted, from those who came for a link or have a draft.
import { loadDrafts } from "../state/drafts.ts";
import { isPermalink } from "../state/permalink.ts";

document.documentElement.classList.toggle("restoring", isPermalink(location.hash) || loadDrafts().length > 0);
