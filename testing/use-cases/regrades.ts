import { randomUUID } from "node:crypto";
import { getHistory } from "@/lib/history/get-history";
import { answerRegrade } from "@/lib/regrades/answer-regrade";
import { getRegradesOn, listRegrades } from "@/lib/regrades/list-regrades";
import { getOwnRegrades, listRegradeHints } from "@/lib/regrades/own-regrades";
import { requestRegrade } from "@/lib/regrades/request-regrade";
import { setRegradeWindow } from "@/lib/regrades/set-window";
import { admittedBy, type Ids, instructor, marker, own, type UseCase } from "./case";

/** The course has no window and no request, so these refusals come only after access is granted. */
export function useCases({ assignmentId, submissionId, enrolmentId }: Ids): UseCase[] {
  const request = { assignmentId, enrolmentId, questionId: "why", reason: "Look again." };
  const reply = { assignmentId, requestId: randomUUID(), shownId: null, text: "No.", seen: 0 };
  return [
    own(getOwnRegrades, { assignmentId, enrolmentId }),
    own(listRegradeHints, enrolmentId),
    admittedBy(/are closed|Only the student/, own(requestRegrade, request)),
    marker(getHistory, { submissionId }),
    marker(listRegrades, assignmentId),
    marker(getRegradesOn, submissionId),
    admittedBy(/no such request/, marker(answerRegrade, reply)),
    instructor(setRegradeWindow, { assignmentId, until: "2999-01-01T12:00" }),
  ];
}
