import type { Regrade, RegradeList } from "@/lib/regrades/list-regrades";
import { live } from "../data/queries";

export const regradesQuery = (assignmentId: string) =>
  live<RegradeList>(`/assignments/${assignmentId}/regrades`, () => false);

export const regradesOnQuery = (submissionId: string) =>
  live<Regrade[]>(`/submissions/${submissionId}/regrades`, () => false);
