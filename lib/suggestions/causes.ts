import type { Cause } from "@/lib/integrations/language-model/outcome";

export type FaultCause = Cause | "out_of_range" | "unreadable" | "system";

export const CAUSE_NAMES: Record<FaultCause, string> = {
  setup: "Not set up",
  rate_limit: "Rate limit",
  unavailable: "Endpoint failed",
  timeout: "Timed out",
  rejected: "Rejected",
  refusal: "Refused",
  truncated: "Cut off",
  malformed: "Malformed",
  out_of_range: "Out of range",
  unreadable: "No notebook",
  system: "Markbook's fault",
};
