"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Layers } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { ErrorNotice } from "../ui/notice";
import { Empty, Page, PageHeader } from "../ui/page";
import { Loading } from "../ui/progress";
import { groupsQuery } from "./queries";
import { QuestionGroupList } from "./question-groups";

export function GroupsView({ assignmentId }: { assignmentId: string }) {
  const wanted = useSearchParams().get("question") ?? "";
  const { data, error, isPlaceholderData } = useQuery({
    ...groupsQuery(assignmentId, wanted),
    staleTime: 0,
    placeholderData: keepPreviousData,
  });
  const choose = (question: string) =>
    history.replaceState(
      null,
      "",
      `?${new URLSearchParams({ assignment: assignmentId, question })}`,
    );
  const found = isPlaceholderData ? undefined : data;
  const picker = data?.question && (
    <select
      aria-label="Question"
      className="control max-w-64 font-medium"
      value={isPlaceholderData ? wanted : data.question.id}
      onChange={({ target }) => choose(target.value)}
    >
      {data.questions.map(({ id, kind }) => (
        <option key={id} value={id}>
          {id}
          {kind === "auto" && " (automatic)"}
        </option>
      ))}
    </select>
  );
  return (
    <Page width="reading">
      <PageHeader title="Answer groups" detail={picker} />
      <ErrorNotice error={error} />
      {!found && !error && <Loading>Comparing the answers…</Loading>}
      {found &&
        (found.question && found.answers > 0 ? (
          <QuestionGroupList
            key={found.question.id}
            question={found.question}
            {...{ assignmentId, found }}
          />
        ) : (
          <Empty icon={Layers} title="Nothing to group yet">
            {found.question ? "No work has been handed in." : "This assignment has no questions."}
          </Empty>
        ))}
    </Page>
  );
}
