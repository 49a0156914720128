"use client";

import { Bot, Eye, Settings } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import type { SuggestionStatus } from "@/lib/suggestions/get-status";
import type { SuggestionList } from "@/lib/suggestions/list-suggestions";
import { useLive } from "../data/use-live";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { ErrorNotice, Notice } from "../ui/notice";
import { Empty, Page, PageHeader } from "../ui/page";
import { AgreementTable } from "./agreement-table";
import { AskDialog } from "./ask-dialog";
import { FailureTable } from "./failure-table";
import { OpenList } from "./open-list";
import { listQuery, statusQuery } from "./queries";
import { RequestDialog } from "./request-dialog";
import { SettingsDialog } from "./settings-dialog";
import { StatusCard } from "./status-card";

type Props = { assignmentId: string; firstStatus: SuggestionStatus; firstList: SuggestionList };

export function SuggestionsView({ assignmentId, firstStatus, firstList }: Props) {
  const { isInstructor } = useCourse();
  const polled = useLive(statusQuery(assignmentId), firstStatus);
  const status = polled.data;
  const { endpoint, settings, progress } = status;
  const isBusy = progress !== null;
  const listed = useLive(listQuery(assignmentId, isBusy), firstList);
  const { data: list, refetch } = listed;
  // The last replies of a batch would otherwise wait for the next slow poll.
  const stage = isBusy ? "busy" : `${status.tokens.requests} requests`;
  const lastStage = useRef(stage);
  useEffect(() => {
    if (stage !== lastStage.current) void refetch();
    lastStage.current = stage;
  }, [stage, refetch]);

  const [dialog, setDialog] = useState<"settings" | "request" | "ask">();
  const shown = { assignmentId, onClose: () => setDialog(undefined) };
  const isOn = settings.host !== null;
  const canAsk = isInstructor && settings.host === endpoint?.host;
  return (
    <Page width="reading">
      <PageHeader
        title="Suggestions"
        detail={isOn && "From a language model. None is a mark until accepted."}
      >
        {isInstructor && endpoint && (
          <Button variant="quiet" icon={Eye} onClick={() => setDialog("request")}>
            What is sent
          </Button>
        )}
        {isInstructor && isOn && (
          <Button icon={Settings} onClick={() => setDialog("settings")}>
            Settings
          </Button>
        )}
        {canAsk && (
          <Button variant="primary" onClick={() => setDialog("ask")}>
            Get suggestions
          </Button>
        )}
      </PageHeader>
      <ErrorNotice error={polled.error ?? listed.error} />
      {isOn && settings.host !== endpoint?.host && (
        <Notice tone="warn">
          {endpoint
            ? `The model is now at ${endpoint.host}. Nothing is sent there until an instructor agrees to it in the settings.`
            : "This server no longer has a model, so no more suggestions can be made."}
        </Notice>
      )}
      {isOn ? (
        <>
          <StatusCard assignmentId={assignmentId} status={status} />
          <OpenList assignmentId={assignmentId} list={list} isBusy={isBusy} />
          <FailureTable assignmentId={assignmentId} failures={list.failures} canRetry={canAsk} />
          <AgreementTable rows={list.agreement} />
        </>
      ) : (
        <Empty
          icon={Bot}
          title={
            endpoint ? "Suggestions are off for this assignment" : "No language model is set up"
          }
          action={
            isInstructor &&
            endpoint && (
              <Button variant="primary" onClick={() => setDialog("settings")}>
                Set up suggestions
              </Button>
            )
          }
        >
          A language model can suggest points, rubric items and a reason for each answer, for a
          marker to accept or ignore.{" "}
          {endpoint
            ? "Nothing is sent to it unless an instructor turns this on and asks."
            : "An administrator can set one up with MARKBOOK_AI_URL and MARKBOOK_AI_MODEL."}
        </Empty>
      )}
      {dialog === "settings" && <SettingsDialog {...shown} status={status} />}
      {dialog === "request" && <RequestDialog {...shown} />}
      {dialog === "ask" && <AskDialog {...shown} status={status} questionIds={list.questionIds} />}
    </Page>
  );
}
