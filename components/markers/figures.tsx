import type { ReactNode } from "react";
import type { Figure, Tally } from "@/lib/markers/tally";
import { useCourse } from "../shell/course-context";
import { linksOf, type PileFilter } from "../shell/links";
import { Link } from "../ui/link";
import { ProgressBar } from "../ui/progress";

type LinkProps = {
  assignmentId: string;
  figure: Figure;
  /** Follows the number, for screen readers. */
  meaning: string;
  only?: PileFilter;
  /** Opens the whole submission, where the figure is not about one question. */
  whole?: boolean;
  children?: ReactNode;
};

/** A count that opens the desk at the first answer that it counts. */
export function FigureLink({ assignmentId, figure, meaning, only, whole, children }: LinkProps) {
  const links = linksOf(useCourse().id);
  const { count, first } = figure;
  if (!first) return <span className="text-muted">0</span>;
  const question = whole ? undefined : first.questionId;
  return (
    <Link
      className="link"
      aria-label={`${count} ${meaning}`}
      href={links.grading(assignmentId, first.submissionId, { question, only })}
    >
      {count}
      {children}
    </Link>
  );
}

type CellsProps = Pick<LinkProps, "assignmentId" | "only" | "whole"> & { tally: Tally; of: string };

export const TallyHeads = ({ all }: { all: string }) => (
  <>
    <th scope="col" className="w-1/5 max-sm:hidden">
      Progress
    </th>
    {[all, "Marked", "Left", "Flagged"].map((name) => (
      <th key={name} scope="col" className="number sm:w-24">
        {name}
      </th>
    ))}
  </>
);

export function TallyCells({ tally: { all, marked, left, flagged }, of, ...link }: CellsProps) {
  const figures: [Figure, string, PileFilter | undefined][] = [
    [all, "answers", link.only],
    [marked, "marked", link.only],
    [left, "left", link.only],
    [flagged, "flagged", "flagged"],
  ];
  return (
    <>
      <td className="max-sm:hidden">
        {all.count > 0 && (
          <ProgressBar
            label={`Progress of ${of}`}
            share={marked.count / all.count}
            done={left.count === 0}
          />
        )}
      </td>
      {figures.map(([figure, word, only]) => (
        <td key={word} className="number">
          <FigureLink {...link} figure={figure} meaning={`${word} for ${of}`} only={only} />
        </td>
      ))}
    </>
  );
}
