import { Notice } from "../ui/notice";
import type { Moves } from "./use-moves";

type Props = { moves: Moves; isStale: boolean; isFilterEmpty: boolean };

const names = new Intl.ListFormat("en-GB");

export const DeskNotices = ({ moves: { deadEnd, alsoHere }, isStale, isFilterEmpty }: Props) => (
  <div className="shrink-0 *:rounded-none *:border-b *:py-1.5 *:sm:px-6">
    {isStale && (
      <Notice tone="warn">
        This attempt does not count: another one does, or it was set aside. Marks given here reach
        no total.
      </Notice>
    )}
    {isFilterEmpty && !deadEnd && <Notice>Nobody fits this filter.</Notice>}
    {deadEnd && <Notice tone="good">{deadEnd}</Notice>}
    {alsoHere.length > 0 && (
      <Notice tone="warn">
        {names.format(alsoHere)} {alsoHere.length === 1 ? "has" : "have"} this open too.
      </Notice>
    )}
  </div>
);
