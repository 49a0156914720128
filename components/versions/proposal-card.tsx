import { Download, RefreshCw } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import {
  applyProposalAction,
  discardProposalAction,
  retryProposalAction,
} from "@/app/actions/versions";
import { formatInstant } from "@/lib/text/time";
import type { Applied } from "@/lib/versions/apply-proposal";
import type { ProposalView, Versions } from "@/lib/versions/get-versions";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { ConfirmDialog } from "../ui/dialog";
import { Menu, MenuItem } from "../ui/menu";
import { ErrorNotice } from "../ui/notice";
import { ApplyDialog } from "./apply-dialog";
import { ImpactSummary } from "./impact-summary";
import { ImpactTable } from "./impact-table";
import { ProposalStatus } from "./proposal-status";
import { sourceUrl } from "./queries";
import { QuestionChanges } from "./question-changes";
import { SourceChanges } from "./source-changes";

const Part = ({ title, children }: { title: string; children: ReactNode }) => (
  <div className="flex flex-col gap-2.5 border-t p-4">
    <h3 className="font-semibold">{title}</h3>
    {children}
  </div>
);

type Props = { versions: Versions; proposal: ProposalView; onApplied: (applied: Applied) => void };

export function ProposalCard({ versions, proposal, onApplied }: Props) {
  const { assignmentId } = versions;
  const { number, author, at, summary, obstacle, impact } = proposal;
  const { timeZone, isInstructor } = useCourse();
  const ids = { assignmentId, proposalId: proposal.id };
  const titleId = useId();
  const [open, setOpen] = useState<"apply" | "discard">();
  const close = () => setOpen(undefined);
  const apply = useAction(applyProposalAction, onApplied);
  const discard = useAction(discardProposalAction);
  const again = useAction(retryProposalAction);
  return (
    <section aria-labelledby={titleId} className="card">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2 py-2.5 pr-2.5 pl-4">
        <h2 id={titleId} className="text-base font-semibold">
          Proposed version {number}
        </h2>
        <Badge tone="accent">Not applied</Badge>
        <p className="text-muted wrap-anywhere">
          {author} · {formatInstant(at, timeZone)}
        </p>
        <div className="ml-auto flex items-center gap-1.5">
          {isInstructor && (
            <>
              <Button variant="quiet" onClick={() => setOpen("discard")}>
                Discard
              </Button>
              <Button
                variant="primary"
                disabled={obstacle !== null}
                busy={apply.isPending}
                onClick={() => (impact.submissions.all > 0 ? setOpen("apply") : apply.mutate(ids))}
              >
                Apply
              </Button>
            </>
          )}
          <Menu label="More for the proposed version">
            <MenuItem icon={Download} download={sourceUrl(assignmentId, proposal.id)}>
              Download the proposed source
            </MenuItem>
            {isInstructor && (
              <MenuItem icon={RefreshCw} onSelect={() => again.mutate({ ...ids, afresh: true })}>
                Run it all again
              </MenuItem>
            )}
          </Menu>
        </div>
      </div>
      <div className="flex flex-col gap-2.5 px-4 pb-4">
        <p className="whitespace-pre-line wrap-anywhere">{summary}</p>
        <ErrorNotice error={again.error ?? (open ? null : apply.error)} />
        <ProposalStatus ids={ids} proposal={proposal} />
      </div>
      {impact.questions.length > 0 && (
        <Part title="Questions">
          <QuestionChanges ids={ids} proposal={proposal} was={versions.versions[0]?.max ?? 0} />
        </Part>
      )}
      {impact.submissions.tried > 0 && (
        <Part title={proposal.isBusy ? "Marks, so far" : "Marks"}>
          <ImpactSummary impact={impact} />
          {impact.rows.length > 0 && <ImpactTable assignmentId={assignmentId} rows={impact.rows} />}
        </Part>
      )}
      <Part title={`Changes from version ${number - 1}`}>
        <SourceChanges assignmentId={assignmentId} id={proposal.id} after={number - 1} />
      </Part>
      {open === "apply" && (
        <ApplyDialog
          {...{ versions, proposal }}
          request={apply}
          onApply={(words) => apply.mutate({ ...ids, ...words })}
          onClose={close}
        />
      )}
      {open === "discard" && (
        <ConfirmDialog
          danger
          title="Discard the proposed version?"
          confirm="Discard"
          request={discard}
          onConfirm={() => discard.mutate(ids)}
          onClose={close}
        >
          <p>Its changes are lost. Version {number - 1} and every mark stay as they are.</p>
        </ConfirmDialog>
      )}
    </section>
  );
}
