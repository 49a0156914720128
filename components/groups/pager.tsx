import { ChevronLeft, ChevronRight } from "lucide-react";
import { useState } from "react";
import { Button } from "../ui/button";

export function usePage<Item>(all: Item[], size: number) {
  const [wanted, turnTo] = useState(0);
  const pages = Math.max(1, Math.ceil(all.length / size));
  const page = Math.min(wanted, pages - 1);
  const items = all.slice(page * size, (page + 1) * size);
  const range = `${page * size + 1}–${page * size + items.length} of ${all.length}`;
  // It goes round, so that neither button is ever disabled under the focus.
  const turn = (by: number) => turnTo((page + by + pages) % pages);
  return { items, paging: { pages, range, turn } };
}

type Props = ReturnType<typeof usePage>["paging"] & { noun: string };

export const Pager = ({ pages, range, turn, noun }: Props) =>
  pages > 1 && (
    <div className="flex items-center gap-1">
      <Button
        size="small"
        variant="quiet"
        icon={ChevronLeft}
        aria-label={`Previous ${noun}`}
        onClick={() => turn(-1)}
      />
      <span aria-live="polite" className="text-muted tabular-nums">
        {range}
      </span>
      <Button
        size="small"
        variant="quiet"
        icon={ChevronRight}
        aria-label={`Next ${noun}`}
        onClick={() => turn(1)}
      />
    </div>
  );
