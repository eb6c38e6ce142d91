// Opening files, by the button or by dropping them anywhere on the page.
import { dialectOfFile } from "../code/notations.ts";
import { byId } from "../site/dom.ts";
import { pathOf, pickProgram, readText } from "../state/files.ts";
import type { Navigation } from "../state/navigation.ts";
import { pinned } from "../state/state.ts";
import type { Store } from "../state/store.ts";
import { confirmAction, tell } from "./messages.ts";

export function mountOpen(store: Store, navigation: Navigation) {
  const open = (files: FileList | null) =>
    openFiles(Array.from(files ?? []), store, navigation).catch((error: Error) => tell(error.message));

  const input = byId<HTMLInputElement>("file-input");
  byId("open").onclick = () => input.click();
  input.onchange = async () => {
    await open(input.files);
    input.value = "";
  };

  const showTarget = (shown: boolean) => document.body.classList.toggle("dropping", shown);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    showTarget(true);
  });
  addEventListener("dragleave", () => showTarget(false));
  addEventListener("drop", (event) => {
    showTarget(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void open(event.dataTransfer.files);
  });
}

async function openFiles(files: File[], store: Store, navigation: Navigation) {
  if (files.length === 0) return;
  const opened: Record<string, string> = Object.fromEntries(
    await Promise.all(
      files.map(async (file) => {
        const text = await readText(file);
        return [pathOf(file.name, text), text];
      }),
    ),
  );
  const { state } = store;
  const program = pickProgram(opened, [state.source, ...Object.values(state.files ?? {})]);
  if (program === undefined) {
    const replaces = Object.keys(opened).some((name) => Object.hasOwn(state.files ?? {}, name));
    store.edit({ files: { ...state.files, ...opened } }, replaces);
  } else {
    const { [program]: source = "", ...imports } = opened;
    const dialect = pinned(dialectOfFile(program));
    const imported = files.length > 1 ? imports : undefined;
    navigation.startDraft({ source, strategy: state.strategy, dialect, files: imported }, program);
  }
  confirmAction(`Opened ${program ?? Object.keys(opened).join(", ")}`);
}
