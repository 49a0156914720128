import type { Assessment } from "@/lib/grading/assessments";

const WHOSE = {
  assignment: "The fault is in the assignment, and costs no marks:",
  system: "The fault is the server's, and costs no marks:",
};

export const FailureText = ({ failure }: { failure: NonNullable<Assessment["failure"]> }) =>
  `${WHOSE[failure.fault]} ${failure.message}`;
