import { z } from "zod";
import type { Limits } from "@/lib/execution/types";

export const wholeNumber = (what: string, least: number, most: number) => {
  const error = `${what} must be a whole number from ${least} to ${most}.`;
  return z.number({ error }).int({ error }).min(least, { error }).max(most, { error });
};

export const limitsShape = {
  cellSeconds: wholeNumber("The time for a cell", 1, 3600),
  notebookSeconds: wholeNumber("The time for a notebook", 1, 7200),
  memoryMb: wholeNumber("The memory", 256, 65_536),
};

export const cellFitsNotebook = z.refine<Limits>(
  ({ cellSeconds, notebookSeconds }) => cellSeconds <= notebookSeconds,
  { error: "A notebook needs at least as much time as one cell." },
);
