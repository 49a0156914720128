"use client";

import { useState } from "react";
import type { SourceProblem } from "@/lib/dialects/problems";
import type { SourcePreview, SourceStatus } from "@/lib/sources/get-source";
import { ProblemList } from "../assignments/problem-list";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { ButtonLink } from "../ui/button";
import { Checkbox } from "../ui/field";
import { ErrorNotice, Notice } from "../ui/notice";
import { Page, PageHeader } from "../ui/page";
import { Loading } from "../ui/progress";
import { Panel } from "./checklist";
import { LeakPanel } from "./leak-panel";
import { NotebookPreview } from "./notebook-preview";
import { RunPanel } from "./run-panel";
import { StrayDrafts } from "./stray-drafts";
import { SupportFiles } from "./support-files";
import { useDrafts } from "./use-drafts";
import { useSource } from "./use-source";

/** It follows the reader down the page, since an edit is made far from the top. */
function Unapplied({ assignmentId, status }: { assignmentId: string; status: SourceStatus }) {
  const links = linksOf(useCourse().id);
  return (
    <Notice tone="accent" className="sticky bottom-3 z-2 border border-accent shadow-lg">
      <div className="flex flex-wrap items-center justify-between gap-x-3 gap-y-1.5">
        <p className="min-w-48 flex-1">
          This source has changes that are not applied yet. Marks and the release still follow
          version {status.version}.
        </p>
        <ButtonLink
          variant="primary"
          size="small"
          className="md:-my-1"
          href={links.assignment(assignmentId, "versions")}
        >
          {status.canEdit ? "Review and apply" : "See the changes"}
        </ButtonLink>
      </div>
    </Notice>
  );
}

const allFindings = (preview: SourcePreview, { check }: SourceStatus): SourceProblem[] => [
  ...preview.problems,
  ...preview.leaks,
  ...(check?.surprises ?? []),
];

export function SourceView({ assignmentId }: { assignmentId: string }) {
  const { status, preview, error } = useSource(assignmentId);
  const drafts = useDrafts(assignmentId);
  const [isNarrowed, setNarrowed] = useState(false);
  const detail = status && (
    <>
      {status.isProposal ? `Version ${status.version}, with changes` : `Version ${status.version}`}
      {status.validating && <Loading>Running the source</Loading>}
    </>
  );
  return (
    <Page className="[&_*]:scroll-mb-20">
      <PageHeader title="Source" detail={detail}>
        <Checkbox
          label="Only questions and changed cells"
          checked={isNarrowed}
          onChange={({ target }) => setNarrowed(target.checked)}
        />
      </PageHeader>
      <ErrorNotice error={error} />
      {!(status && preview) && !error && <Loading>Making the release</Loading>}
      {status?.validationFailure && (
        <Notice tone="bad">Markbook could not run the source. {status.validationFailure}</Notice>
      )}
      {status && preview && (
        <>
          <StrayDrafts {...{ drafts, preview }} />
          <div className="grid gap-4 md:grid-cols-2">
            <LeakPanel preview={preview} />
            {preview.hasCode ? (
              <RunPanel {...{ assignmentId, status }} />
            ) : (
              <Panel title="Release run">
                <p className="text-muted">A quiz has no code to run.</p>
              </Panel>
            )}
          </div>
          {preview.problems.length > 0 && (
            <Panel title="Problems">
              <ProblemList problems={preview.problems} />
            </Panel>
          )}
          {preview.notebooks.map((notebook) => (
            <NotebookPreview
              key={notebook.path}
              {...{ assignmentId, notebook, isNarrowed }}
              problems={allFindings(preview, status)}
              drafts={status.canEdit ? drafts : undefined}
            />
          ))}
          <SupportFiles preview={preview} />
        </>
      )}
      {status?.isProposal && <Unapplied {...{ assignmentId, status }} />}
    </Page>
  );
}
