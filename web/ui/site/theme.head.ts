// Light or dark: the system's choice until the user makes one. This runs before the first paint.
import { storage } from "./storage.ts";

const key = "residua.theme";
const root = document.documentElement;
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

const isDark = () => (root.dataset.theme ? root.dataset.theme === "dark" : systemIsDark.matches);

const chosen = storage.get(key);
if (chosen === "light" || chosen === "dark") root.dataset.theme = chosen;
root.dataset.script = "";

addEventListener("DOMContentLoaded", () => {
  const button = document.getElementById("theme");
  const showState = () => button?.setAttribute("aria-pressed", String(isDark()));
  showState();
  systemIsDark.addEventListener("change", showState);
  button?.addEventListener("click", () => {
    root.dataset.theme = isDark() ? "light" : "dark";
    storage.set(key, root.dataset.theme);
    showState();
  });
});
