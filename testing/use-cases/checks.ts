import { getOwnCheck } from "@/lib/checks/get-own-check";
import { startCheck, stopCheck } from "@/lib/checks/start-check";
import { admittedBy, type Ids, own, type UseCase } from "./case";

/** These refusals come only after access is granted. */
export function useCases({ assignmentId, enrolmentId }: Ids): UseCase[] {
  const whose = { assignmentId, enrolmentId };
  return [
    own(getOwnCheck, whose),
    admittedBy(/Only the student|is not published/, own(startCheck, whose)),
    admittedBy(/Only the student/, own(stopCheck, whose)),
  ];
}
