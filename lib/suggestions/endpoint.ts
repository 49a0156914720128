import { requireAdmin } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { type AiSettings, settings } from "@/lib/settings";
import { thousands } from "@/lib/text/words";

export function requireEndpoint(): AiSettings {
  const { ai } = settings();
  if (ai) return ai;
  throw new UserError("No language model is set up. An administrator must set MARKBOOK_AI_URL.");
}

/** All of the settings that a page may hold. */
export function shownEndpoint() {
  const { ai } = settings();
  return ai ? { host: ai.host, model: ai.model, maxTokens: ai.maxTokens } : null;
}

/** From this process's settings alone: the endpoint is not called. */
export function describeEndpoint(): string {
  const { ai } = settings();
  if (!ai) return "Not configured, so AI suggestions are off. MARKBOOK_AI_URL sets one up.";
  const cap = `at most ${thousands(ai.maxTokens)} tokens an assignment`;
  return `${ai.model} at ${ai.host}, ${ai.key ? "with a key" : "with no key"}, ${cap}. It has not been called to check this.`;
}

export function getEndpointStatus(actor: Actor): string {
  requireAdmin(actor);
  return describeEndpoint();
}
