import { defaultScheduler, notifyManager } from "@tanstack/react-query";

/** Longer than a click, and short enough for a drag or an open select to go unnoticed. */
const LONGEST_MS = 500;

/**
 * Data that arrives in the middle of a click could move the button from under it, so it is shown
 * just afterwards. Gives the function that ends this.
 */
export function holdNewsWhilePressed(): () => void {
  const held: (() => void)[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  function letGo(): void {
    clearTimeout(timer);
    timer = undefined;
    for (const tell of held.splice(0)) defaultScheduler(tell);
  }
  function hold(): void {
    timer ??= setTimeout(letGo, LONGEST_MS);
  }
  notifyManager.setScheduler((tell) => defaultScheduler(() => (timer ? held.push(tell) : tell())));
  const done = new AbortController();
  const options = { capture: true, signal: done.signal };
  window.addEventListener("pointerdown", hold, options);
  for (const end of ["pointerup", "pointercancel"]) window.addEventListener(end, letGo, options);
  return () => {
    done.abort();
    letGo();
    notifyManager.setScheduler(defaultScheduler);
  };
}
