// The bar between two panes. It sets --share on their parent: the percentage that the first pane gets.

const least = 15;
const most = 85;
const keySteps: Record<string, number> = {
  ArrowLeft: -3,
  ArrowUp: -3,
  ArrowRight: 3,
  ArrowDown: 3,
  Home: -100,
  End: 100,
};

export function mountSplitter(bar: HTMLElement) {
  const parent = bar.parentElement as HTMLElement;
  const initial = Number(bar.ariaValueNow);
  const set = (share: number) => {
    const bounded = Math.min(most, Math.max(least, share));
    parent.style.setProperty("--share", String(bounded));
    bar.ariaValueNow = String(Math.round(bounded));
  };
  bar.ariaValueMin = String(least);
  bar.ariaValueMax = String(most);
  bar.addEventListener("dblclick", () => set(initial));
  bar.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    bar.setPointerCapture(event.pointerId);
  });
  bar.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    if (!bar.hasPointerCapture(pointerId)) return;
    const { left, top, width, height } = parent.getBoundingClientRect();
    set(100 * (bar.ariaOrientation === "vertical" ? (clientX - left) / width : (clientY - top) / height));
  });
  bar.addEventListener("keydown", (event) => {
    const step = keySteps[event.key];
    if (!step) return;
    event.preventDefault();
    set(Number(bar.ariaValueNow) + step);
  });
}
