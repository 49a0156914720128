import type { Notebook } from "@/lib/notebook/types";
import { bannersOf, markerLines } from "./markers";

const IMPORT = /^[ \t]*(?:from|import) +mograder\b/m;

export const detect = ({ format, cells }: Notebook): boolean =>
  format === "marimo" &&
  cells.some(
    ({ source }) =>
      IMPORT.test(source) || bannersOf(source).length > 0 || markerLines(source).length > 0,
  );
