import type { Problem } from "@/lib/dialects/types";

export const error = (message: string): Problem => ({ severity: "error", message });
export const warning = (message: string): Problem => ({ severity: "warning", message });
