import type { RebuiltNotebook } from "@/lib/dialects/types";
import type { Notebook } from "@/lib/notebook/types";
import { liftStubs } from "./lift-stubs";
import { matchCells } from "./match";
import { metadataRepairs } from "./metadata-repairs";
import { orderCells } from "./order";
import { asThisRelease } from "./other-releases";
import type { Prepared } from "./preparation";
import { obeySkipTag, restore } from "./restore";
import { slotsOf } from "./slots";

export function rebuild(source: Prepared, submitted: Notebook): RebuiltNotebook {
  const slots = slotsOf(source);
  const matched = matchCells(
    slots,
    asThisRelease(submitted.cells, slots, source.preparation?.expanded),
  );
  const ordered = orderCells(slots, matched.entries);
  const lifted = liftStubs(slots, ordered.entries);
  const restored = lifted.entries.map(restore);
  return {
    cells: restored.flatMap((step) => step.cells).map(obeySkipTag),
    repairs: [
      ...metadataRepairs(matched.entries),
      ...[...restored, matched, ordered, lifted].flatMap((step) => step.repairs),
    ],
  };
}
