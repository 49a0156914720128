import clsx from "clsx";
import { Lock, Pencil } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { flushSync } from "react-dom";
import { isBlocking, type SourceProblem } from "@/lib/dialects/problems";
import type { PreviewCell } from "@/lib/sources/preview-cells";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { Rendered } from "../ui/rendered";
import { cellAnchor } from "./anchors";
import { CellEditor } from "./cell-editor";
import type { Drafts } from "./use-drafts";

type Props = {
  assignmentId: string;
  path: string;
  cell: PreviewCell;
  problems: SourceProblem[];
  /** Left out for a marker. */
  drafts?: Drafts;
  /** Its questions. */
  children: ReactNode;
};

export function CellRow({ assignmentId, path, cell, problems, drafts, children }: Props) {
  const { file, number, changes, text, locked, sourceHtml, releaseHtml } = cell;
  const opener = useRef<HTMLButtonElement>(null);
  const place = { path, cellId: cell.id };
  const draft = drafts?.at(place);
  const name = file === path ? `Cell ${number}` : `Cell ${number} of ${file}`;
  const isSame = changes.length === 0;

  function close(): void {
    flushSync(() => drafts?.drop(place));
    opener.current?.focus();
  }

  return (
    <li
      id={cellAnchor(file, number)}
      aria-label={name}
      className="grid scroll-mt-10 grid-cols-1 border-t first:border-t-0 target:outline-2 target:-outline-offset-2 target:outline-accent md:grid-cols-2"
    >
      <div className="flex min-w-0 flex-col gap-1.5 px-3 pt-2 pb-3">
        <div className="flex min-h-7 flex-wrap items-center gap-2">
          <span className="text-xs text-muted tabular-nums">{name}</span>
          {children}
          {drafts && locked && (
            <span className="ml-auto flex items-center gap-1 text-xs text-muted">
              <Lock size={12} /> {locked}
            </span>
          )}
          {drafts && text !== null && !draft && (
            <Button
              ref={opener}
              variant="quiet"
              size="small"
              icon={Pencil}
              className="ml-auto"
              aria-label={`Edit cell ${number}`}
              onClick={() => drafts.put({ ...place, from: text, text })}
            >
              Edit
            </Button>
          )}
        </div>
        {drafts && draft && text !== null ? (
          <CellEditor
            {...{ assignmentId, number, draft }}
            stored={text}
            onChange={drafts.put}
            onClose={close}
          />
        ) : (
          <Rendered html={sourceHtml} className="nb source-cell" />
        )}
      </div>
      <div
        className={clsx(
          "flex min-w-0 flex-col gap-1.5 px-3 pb-3 md:border-l md:pt-2",
          isSame && "max-md:hidden",
        )}
      >
        <div className="flex min-h-7 flex-wrap items-center gap-2 text-xs text-muted">
          <span className="md:sr-only">Release</span>
          {isSame && "Unchanged"}
          {changes.map((change) => (
            <Badge key={change}>{change}</Badge>
          ))}
        </div>
        {isSame && <Rendered inert html={sourceHtml} className="nb source-cell" />}
        {releaseHtml !== null && <Rendered html={releaseHtml} className="nb source-cell" />}
        {!isSame && releaseHtml === null && (
          <p className="text-muted">Students do not get this cell.</p>
        )}
      </div>
      {problems.map((problem) => (
        <Notice
          key={problem.message}
          tone={isBlocking(problem) ? "bad" : "warn"}
          className="col-span-full mx-3 mb-2"
        >
          {problem.message}
        </Notice>
      ))}
    </li>
  );
}
