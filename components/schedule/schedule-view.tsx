"use client";

import type { Schedule } from "@/lib/schedule/get-schedule";
import { live } from "../data/queries";
import { useLive } from "../data/use-live";
import { Badge } from "../ui/badge";
import { ErrorNotice, Notice } from "../ui/notice";
import { Page, PageHeader } from "../ui/page";
import { History } from "./history";
import { MailCard } from "./mail-card";
import { SolutionsCard } from "./solutions-card";
import { StepList } from "./step-list";
import { SwitchesCard } from "./switches-card";

const isMoving = ({ switches, steps }: Schedule) =>
  switches.enabled && steps.some(({ state }) => state === "due" || state === "running");

export function ScheduleView({ initial }: { initial: Schedule }) {
  const query = live<Schedule>(`/assignments/${initial.assignmentId}/schedule`, isMoving);
  const { data: schedule, error } = useLive(query, initial);
  const { enabled } = schedule.switches;
  return (
    <Page width="reading">
      <PageHeader
        title="Schedule"
        detail={<Badge tone={enabled ? "good" : "neutral"}>{enabled ? "On" : "Off"}</Badge>}
      />
      <ErrorNotice error={error} />
      {enabled && schedule.hasNoWorker && (
        <Notice tone="warn">
          No worker is running, so no step is being taken. The schedule catches up once{" "}
          <code>markbook worker</code> is started.
        </Notice>
      )}
      <div className="grid items-start gap-4 md:grid-cols-[minmax(0,1fr)_21rem]">
        <div className="flex min-w-0 flex-col gap-4">
          <StepList schedule={schedule} />
          <History events={schedule.history} />
        </div>
        <div className="flex min-w-0 flex-col gap-4">
          <SwitchesCard schedule={schedule} />
          <SolutionsCard schedule={schedule} />
          <MailCard schedule={schedule} />
        </div>
      </div>
    </Page>
  );
}
