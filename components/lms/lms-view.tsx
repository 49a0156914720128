"use client";

import { Plug, RefreshCw } from "lucide-react";
import { startLmsJobAction } from "@/app/actions/lms";
import type { LmsStatus } from "@/lib/lms/status/get-status";
import { useAction } from "../data/use-action";
import { useLive } from "../data/use-live";
import { useCourse } from "../shell/course-context";
import { Button, ButtonLink } from "../ui/button";
import { ErrorNotice } from "../ui/notice";
import { Empty, Page, PageHeader } from "../ui/page";
import { ConnectForm } from "./connect-form";
import { ConnectionCard } from "./connection-card";
import { CourseForm } from "./course-form";
import { JobList } from "./job-list";
import { LinkList } from "./link-list";
import { lmsStatusQuery } from "./queries";
import { StudentLinks } from "./student-links";
import { SyncDialog } from "./sync-dialog";

function NotConnected({ status: { sites, isAdmin } }: { status: LmsStatus }) {
  if (sites.length === 0) {
    return (
      <Empty
        icon={Plug}
        title="No site is allowed yet"
        action={isAdmin && <ButtonLink href="/admin/lms">Allow a site</ButtonLink>}
      >
        An administrator must allow the address of your Moodle or Canvas before a course can connect
        to it.
      </Empty>
    );
  }
  return (
    <div className="card flex max-w-xl flex-col gap-3.5 p-5">
      <p className="text-muted">
        Connect to sync the roster and dates, fetch submissions and post grades. Markbook acts there
        as you.
      </p>
      <ConnectForm sites={sites} confirm="Connect" />
    </div>
  );
}

export function LmsView({ initial }: { initial: LmsStatus }) {
  const courseId = useCourse().id;
  const { data: status, error } = useLive(lmsStatusQuery(courseId), initial);
  const preview = useAction(startLmsJobAction);
  const { connection } = status;
  return (
    <Page width="reading">
      <PageHeader title={connection?.name ?? "Moodle or Canvas"}>
        {connection?.lmsCourseId && (
          <Button
            variant="primary"
            icon={RefreshCw}
            disabled={connection.problem !== null}
            busy={preview.isPending}
            onClick={() => preview.mutate({ courseId, request: { kind: "sync", preview: true } })}
          >
            Sync…
          </Button>
        )}
      </PageHeader>
      <ErrorNotice error={error ?? preview.error} />
      {connection ? (
        <ConnectionCard connection={connection} sites={status.sites} />
      ) : (
        <NotConnected status={status} />
      )}
      {connection && !connection.lmsCourseId && !connection.problem && (
        <div className="card max-w-xl p-5">
          <CourseForm connection={connection} />
        </div>
      )}
      {connection?.lmsCourseId && (
        <>
          <StudentLinks connection={connection} />
          <LinkList connection={connection} status={status} />
        </>
      )}
      <JobList status={status} />
      {connection && preview.data && (
        <SyncDialog name={connection.name} previewId={preview.data.jobId} onClose={preview.reset} />
      )}
    </Page>
  );
}
