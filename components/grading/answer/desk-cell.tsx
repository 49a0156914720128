import clsx from "clsx";
import { MessageSquarePlus, Wrench } from "lucide-react";
import { type MouseEvent, type ReactNode, useEffect, useRef } from "react";
import { splitAtOutputs } from "@/lib/render/split-cell";
import type { RenderedSubmission } from "@/lib/submissions/get-submission";
import { StarterDiff } from "../../groups/starter-diff";
import { Rendered } from "../../ui/rendered";

export type ViewCell = RenderedSubmission["notebooks"][number]["cells"][number];

const GUTTER_PX = 36;

type Props = {
  cell: ViewCell;
  number: number;
  active: boolean;
  showChanges: boolean;
  repairs: string[];
  notedLines: number[];
  /** Floats beside the cell's label. */
  heading: ReactNode;
  onComment: (line: number | null) => void;
  /** Its notes. */
  children: ReactNode[];
};

export function DeskCell(props: Props) {
  const { cell, number, active, showChanges, repairs, heading, onComment, children } = props;
  const box = useRef<HTMLDivElement>(null);
  const hasChanges = showChanges && cell.source !== undefined;
  // Notes and changes belong with the code, and a figure would push them out of sight.
  const [code, outputs] =
    hasChanges || children.length > 0 ? splitAtOutputs(cell.html) : [cell.html];
  const noted = props.notedLines.join();
  useEffect(() => {
    const wanted = noted && code ? noted.split(",") : [];
    const lines = wanted.map((line) => box.current?.querySelector(`.nb-line[data-line="${line}"]`));
    for (const line of lines) line?.setAttribute("data-noted", "");
    return () => {
      for (const line of lines) line?.removeAttribute("data-noted");
    };
  }, [noted, code]);

  function onClick({ target, clientX }: MouseEvent): void {
    const line = target instanceof HTMLElement && target.closest<HTMLElement>(".nb-line");
    if (line && clientX - line.getBoundingClientRect().left < GUTTER_PX) {
      onComment(Number(line.dataset.line));
    }
  }

  return (
    <div
      ref={box}
      data-active={active || undefined}
      className={clsx(
        "desk-cell group relative -mx-2 flow-root rounded-md px-2",
        active && "ring-1 ring-accent",
      )}
    >
      <span
        title={`Cell ${number}`}
        className="absolute top-2.5 right-full hidden pr-1 text-[0.6875rem] text-muted tabular-nums select-none sm:block"
      >
        {number}
      </span>
      <button
        type="button"
        tabIndex={-1}
        aria-label={`Comment on cell ${number}`}
        title="Comment on this cell (L)"
        className="absolute top-1.5 left-full grid size-6 place-items-center rounded-md text-muted opacity-0 group-hover:opacity-100 hover:text-accent max-sm:-ml-4 pointer-coarse:opacity-100"
        onClick={() => onComment(null)}
      >
        <MessageSquarePlus size={14} />
      </button>
      {heading}
      <div onClickCapture={onClick}>
        <Rendered html={code} className="nb [&_.nb-body]:clear-both" />
      </div>
      {hasChanges && (
        <div className="mb-2 ml-3.75">
          <StarterDiff before={cell.starter ?? ""} after={cell.source ?? ""} />
        </div>
      )}
      {repairs.map((message) => (
        <p key={message} className="mb-2 ml-3.75 flex gap-1.5 text-xs text-warn">
          <Wrench size={13} className="mt-px shrink-0" /> {message}
        </p>
      ))}
      {children}
      {outputs && <Rendered html={outputs} className="nb" />}
    </div>
  );
}
