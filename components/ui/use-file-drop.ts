import { type DragEvent, useState } from "react";
import { type DroppedFile, fromDrop } from "./dropped-files";

/** Spread `handlers` on the element that takes drops. */
export function useFileDrop(onFiles: (files: DroppedFile[]) => void) {
  const [over, setOver] = useState(false);
  const claim = (event: DragEvent): boolean => {
    if (!event.dataTransfer.types.includes("Files")) return false;
    event.preventDefault();
    event.stopPropagation();
    return true;
  };
  return {
    over,
    handlers: {
      onDragOver: (event: DragEvent) => setOver(claim(event)),
      onDragLeave: () => setOver(false),
      async onDrop(event: DragEvent) {
        setOver(false);
        if (claim(event)) onFiles(await fromDrop(event.dataTransfer));
      },
    },
  };
}
