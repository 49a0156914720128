import { setEnrolment } from "@/lib/deadlines/enrolment";
import { getDeadlineLog } from "@/lib/deadlines/get-deadline-log";
import { getDeadlines } from "@/lib/deadlines/get-deadlines";
import { giveTeamWork } from "@/lib/deadlines/give-team-work";
import { importTeams } from "@/lib/deadlines/import-teams";
import { previewRules, setRules } from "@/lib/deadlines/set-rules";
import { setSectionDates } from "@/lib/deadlines/set-section-dates";
import { copyTeams, setTeam } from "@/lib/deadlines/set-teams";
import { setTerms } from "@/lib/deadlines/set-terms";
import { type Ids, instructor, marker, type UseCase } from "./case";

export function useCases({ assignmentId, enrolmentId, uploadId }: Ids): UseCase[] {
  const rules = { assignmentId, change: { missingIsZero: true } };
  const selection = { assignmentId, enrolmentIds: [enrolmentId] };
  return [
    marker(getDeadlines, assignmentId),
    marker(getDeadlineLog, { assignmentId }),
    instructor(previewRules, rules),
    instructor(setRules, rules),
    instructor(setSectionDates, { assignmentId, section: "A", change: { dueAt: null } }),
    instructor(setTerms, { ...selection, change: { waived: true } }),
    instructor(setTeam, { ...selection, team: "Otters", preview: false }),
    instructor(copyTeams, { assignmentId, fromId: assignmentId, preview: false }),
    instructor(importTeams, { assignmentId, uploadId, preview: false }),
    instructor(giveTeamWork, { assignmentId }),
    instructor(setEnrolment, { enrolmentId, dropped: true }),
  ];
}
