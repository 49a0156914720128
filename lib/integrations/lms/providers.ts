import { canvas } from "@/lib/integrations/canvas/provider";
import { moodle } from "@/lib/integrations/moodle/live/provider";
import type { LmsKind, LmsProvider } from "./types";

const PROVIDERS: Record<LmsKind, LmsProvider> = { moodle, canvas };

export const providerOf = (kind: LmsKind): LmsProvider => PROVIDERS[kind];
