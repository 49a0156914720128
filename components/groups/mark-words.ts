import type { GroupMarked } from "@/lib/groups/mark-group";
import { formatPoints } from "@/lib/marks/arithmetic";
import { plural } from "@/lib/text/words";

export const outOf = (points: number, max: number): string =>
  `${formatPoints(points)} / ${formatPoints(max)}`;

const were = (count: number) => `${plural(count, "answer")} ${count === 1 ? "was" : "were"}`;

export const describeGiven = ({ given, clashed, gone, lackingNotes }: GroupMarked): string =>
  [
    given.length > 0 ? `Given to ${plural(given.length, "answer")}.` : "No mark was changed.",
    clashed > 0 && `${were(clashed)} left alone, as somebody changed the mark meanwhile.`,
    gone > 0 && `${were(gone)} left alone, being no longer in this group.`,
    lackingNotes > 0 &&
      `In ${plural(lackingNotes, "answer")}, comments on lines that differ were left out.`,
  ]
    .filter(Boolean)
    .join(" ");

export const describeUndone = ({
  undone,
  changedSince,
}: {
  undone: number;
  changedSince: number;
}) =>
  `Taken back from ${plural(undone, "answer")}.${
    changedSince > 0
      ? ` ${were(changedSince)} left alone, as somebody has changed the mark since.`
      : ""
  }`;
