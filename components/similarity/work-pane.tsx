import clsx from "clsx";
import { useEffect, useRef } from "react";
import type { Side } from "@/lib/similarity/get-pair";
import type { Place } from "@/lib/similarity/passages";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Link } from "../ui/link";
import { type Segment, segmentsOf } from "./segments";

type Choosing = { current: number; onPick: (passage: number) => void };

/** Room for the cell's heading and a few lines of what comes before. */
const ABOVE_PASSAGE = 96;

const Piece = ({ text, passage, current, onPick }: Segment & Choosing) =>
  passage === undefined ? (
    text
  ) : (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the keyboard steps through the passages
    <mark
      data-passage={passage}
      aria-current={passage === current || undefined}
      onClick={() => onPick(passage)}
      className={clsx(
        "cursor-pointer rounded-xs py-px text-ink",
        passage === current ? "bg-warn/30 shadow-[0_1.5px_0_var(--warn)]" : "bg-accent/15",
      )}
    >
      {text}
    </mark>
  );

type Props = Choosing & { assignmentId: string; side: Side; places: Place[] };

/** What one submission's authors wrote, with the matching passages marked. */
export function WorkPane({ assignmentId, side, places, ...choosing }: Props) {
  const { current } = choosing;
  const links = linksOf(useCourse().id);
  const pane = useRef<HTMLElement>(null);
  useEffect(() => {
    const mark = pane.current?.querySelector<HTMLElement>(`[data-passage="${current}"]`);
    if (mark) pane.current?.scrollTo({ top: mark.offsetTop - ABOVE_PASSAGE });
  }, [current]);
  const question = side.cells[places[current]?.cell ?? -1]?.questionId ?? undefined;
  const hasSeveral = new Set(side.cells.map(({ notebook }) => notebook)).size > 1;
  return (
    <div className="card flex min-w-0 flex-col overflow-hidden">
      <div className="flex items-baseline justify-between gap-3 border-b bg-sunken px-3 py-1.5">
        <h2 className="truncate font-medium">{side.name}</h2>
        <Link
          href={links.grading(assignmentId, side.id, { question })}
          aria-label={`Open in the marking desk: ${side.name}`}
          className="link shrink-0 text-xs"
        >
          Open in the marking desk
        </Link>
      </div>
      <section
        ref={pane}
        aria-label={`Work by ${side.name}`}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        tabIndex={0}
        className="relative h-[38dvh] min-h-48 divide-y overflow-y-auto -outline-offset-2 md:h-[calc(100dvh-15.5rem)]"
      >
        {side.cells.map(({ source, isProse, notebook, number, isAdded, questionId }, cell) => (
          <div key={`${notebook} ${number}`} className="px-3 py-2">
            <h3 className="mb-1 text-xs text-muted">
              {[hasSeveral && notebook, `Cell ${number}`, questionId, isAdded && "added"]
                .filter(Boolean)
                .join(" · ")}
            </h3>
            <div
              className={clsx(
                "leading-relaxed whitespace-pre-wrap wrap-anywhere",
                !isProse && "font-mono text-[0.8125rem]",
              )}
            >
              {segmentsOf(source, cell, places, current).map((segment) => (
                <Piece key={segment.start} {...segment} {...choosing} />
              ))}
            </div>
          </div>
        ))}
        {side.cells.length === 0 && <p className="p-3 text-muted">There is no work to show.</p>}
        {side.isClipped && (
          <p className="p-3 text-muted">This work was too long to compare in full.</p>
        )}
      </section>
    </div>
  );
}
