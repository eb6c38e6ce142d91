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
  const announce = () => {
    const share = getComputedStyle(parent).getPropertyValue("--share");
    if (share) bar.ariaValueNow = String(Math.round(Number(share)));
  };
  const set = (share: number) => {
    parent.style.setProperty("--share", String(Math.min(most, Math.max(least, share))));
    announce();
  };
  // Until the bar is moved, the share depends on the window.
  announce();
  addEventListener("resize", announce);
  bar.ariaValueMin = String(least);
  bar.ariaValueMax = String(most);
  bar.addEventListener("dblclick", () => {
    parent.style.removeProperty("--share");
    announce();
  });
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
