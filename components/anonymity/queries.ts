import type { RecordLine } from "@/lib/anonymity/record";
import { live } from "../data/queries";

export const recordQuery = (assignmentId: string) => ({
  ...live<RecordLine[]>(`/assignments/${assignmentId}/look-ups`, () => false),
  gcTime: 0,
});
