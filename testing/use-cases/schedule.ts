import { getCourseMail, setCourseMail, setMail } from "@/lib/mail/switches";
import { getSchedule } from "@/lib/schedule/get-schedule";
import { nudgeStep } from "@/lib/schedule/nudge-step";
import { saveSchedule } from "@/lib/schedule/save-schedule";
import { getSolutions } from "@/lib/solutions/get-solutions";
import { releaseSolutions } from "@/lib/solutions/release-solutions";
import { admittedBy, type Ids, instructor, marker, own, type UseCase } from "./case";

export const useCases = ({ courseId, assignmentId, enrolmentId }: Ids): UseCase[] => [
  admittedBy(/not been released/, own(getSolutions, { assignmentId, enrolmentId })),
  marker(getSchedule, assignmentId),
  instructor(saveSchedule, { assignmentId, enabled: false, quietMinutes: 1 }),
  instructor(nudgeStep, { assignmentId, step: "feedback", how: "resume" }),
  instructor(releaseSolutions, { assignmentId, released: true }),
  instructor(getCourseMail, courseId),
  instructor(setCourseMail, { courseId, on: false }),
  instructor(setMail, { assignmentId, on: false }),
];
