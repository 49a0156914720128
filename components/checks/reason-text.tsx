import type { FailedCell, Reason } from "@/lib/checks/types";
import { CELL_NAMES } from "./words";

const CODE = "font-mono text-xs whitespace-pre-wrap wrap-anywhere";

export const ReasonText = ({ reason: { message, traceback } }: { reason: Reason }) => (
  <>
    <p className={CODE}>{message}</p>
    {traceback && (
      // A bare `AssertionError` says nothing without its line.
      <details open={!message.includes(" ")}>
        <summary className="w-fit cursor-pointer py-1 text-xs text-muted">Traceback</summary>
        <pre className={`${CODE} rounded-sm bg-sunken p-2`}>{traceback}</pre>
      </details>
    )}
  </>
);

/** `lead` is a sentence that the cell's name completes. */
export const FailedCellText = ({ lead, cell }: { lead: string; cell: FailedCell }) => (
  <div className="flex flex-col gap-1 border-l-2 border-warn pl-3">
    <p className="wrap-anywhere">
      {lead} {CELL_NAMES[cell.role]}:
    </p>
    <pre className={`${CODE} rounded-sm bg-sunken p-2`}>{cell.code}</pre>
    <ReasonText reason={cell.reason} />
  </div>
);
