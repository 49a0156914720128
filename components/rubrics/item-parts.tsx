import clsx from "clsx";
import type { ShownItem } from "@/lib/rubrics/get-rubrics";
import { itemPoints } from "@/lib/rubrics/words";
import { Badge } from "../ui/badge";
import { Rendered } from "../ui/rendered";

/** An item's points and label, as parts of a flex row. */
export const ItemParts = ({ item: { points, extra, labelHtml } }: { item: ShownItem }) => (
  <>
    <span
      className={clsx(
        "min-w-7 shrink-0 text-right text-[0.8125rem] leading-5 font-semibold tabular-nums",
        points < 0 && "text-bad",
        points > 0 && "text-good",
      )}
    >
      {itemPoints(points)}
    </span>{" "}
    <Rendered html={labelHtml} className="nb min-w-0 flex-1 text-[0.8125rem]! leading-5!" />{" "}
    {extra && <Badge tone="good">Extra credit</Badge>}
  </>
);
