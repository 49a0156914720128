import { useEffect, useRef } from "react";

/** Whenever `place` changes, brings the active cell to `roomAbove` of the pane's height. */
export function useScrollToActive(place: string | undefined, roomAbove: number) {
  const pane = useRef<HTMLElement>(null);
  useEffect(() => {
    const scroller = pane.current;
    if (!place || !scroller) return;
    const cell = scroller.querySelector<HTMLElement>("[data-active]");
    const scroll = () =>
      scroller.scrollTo({ top: cell ? cell.offsetTop - scroller.clientHeight * roomAbove : 0 });
    scroll();
    // A figure has no height until it has loaded, and then pushes the cell down.
    const loading = [...scroller.querySelectorAll("img")].filter(
      ({ complete, src }) => cell && !complete && src.startsWith("data:"),
    );
    for (const image of loading) image.addEventListener("load", scroll);
    return () => {
      for (const image of loading) image.removeEventListener("load", scroll);
    };
  }, [place, roomAbove]);
  return pane;
}
