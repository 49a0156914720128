"use client";

import { Pencil, Upload } from "lucide-react";
import { useState } from "react";
import type { Applied } from "@/lib/versions/apply-proposal";
import type { Versions } from "@/lib/versions/get-versions";
import { useLive } from "../data/use-live";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Button, ButtonLink } from "../ui/button";
import { ErrorNotice } from "../ui/notice";
import { Page, PageHeader } from "../ui/page";
import { AppliedNotice } from "./applied-notice";
import { ProposalCard } from "./proposal-card";
import { ProposeDialog } from "./propose-dialog";
import { versionsQuery } from "./queries";
import { VersionList } from "./version-list";

export function VersionsView({ initial }: { initial: Versions }) {
  const { id: courseId, isInstructor } = useCourse();
  const { data, error } = useLive(versionsQuery(initial.assignmentId), initial);
  const { assignmentId, name, proposal } = data;
  const [uploading, setUploading] = useState(false);
  const [applied, setApplied] = useState<Applied>();
  return (
    <Page width="reading">
      <PageHeader title="Versions">
        {isInstructor && (
          <>
            <ButtonLink icon={Pencil} href={linksOf(courseId).assignment(assignmentId, "source")}>
              Edit the source
            </ButtonLink>
            <Button icon={Upload} onClick={() => setUploading(true)}>
              Upload a source
            </Button>
          </>
        )}
      </PageHeader>
      <ErrorNotice error={error} />
      {applied && !proposal && <AppliedNotice applied={applied} versions={data} />}
      {proposal && (
        <ProposalCard
          key={proposal.id}
          versions={data}
          proposal={proposal}
          onApplied={setApplied}
        />
      )}
      <VersionList versions={data} />
      {!proposal && (
        <p className="text-xs text-muted">
          An edit, an upload or a roll back is first tried on the work that has been handed in. No
          mark changes until an instructor applies it.
        </p>
      )}
      {uploading && (
        <ProposeDialog
          assignment={{ id: assignmentId, name }}
          hasProposal={proposal !== null}
          onClose={() => setUploading(false)}
        />
      )}
    </Page>
  );
}
