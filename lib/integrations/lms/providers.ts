import { moodle } from "@/lib/integrations/moodle/live/provider";
import { LmsError } from "./error";
import type { LmsKind, LmsProvider } from "./types";

const PROVIDERS: Partial<Record<LmsKind, LmsProvider>> = { moodle };

export function providerOf(kind: LmsKind): LmsProvider {
  const provider = PROVIDERS[kind];
  if (!provider) throw new LmsError("refused", `There is no client for ${kind}.`);
  return provider;
}
