import { afterAll, beforeAll, beforeEach, vi } from "vitest";
import { askForSuggestions, askInput } from "@/lib/suggestions/ask";
import { getSuggestionStatus } from "@/lib/suggestions/get-status";
import { listSuggestions } from "@/lib/suggestions/list-suggestions";
import type { Mode } from "@/lib/suggestions/modes";
import { saveSuggestionSettings } from "@/lib/suggestions/save-settings";
import type { TestAssignment } from "./course";
import { completion, type FakeModel, fakeModel } from "./language-model";

export const suggesting = (points: number, more = {}) =>
  completion({ reason: "It names both bulges.", points, ...more });

/** Points a test file's settings at a fake model, which each test finds as new. */
export function withFakeModel(): () => FakeModel {
  let fake: FakeModel;
  beforeAll(async () => {
    fake = await fakeModel(() => suggesting(1));
    for (const [name, value] of Object.entries(fake.variables)) vi.stubEnv(name, value);
    for (const name of ["MAX_TOKENS", "REPLY_TOKENS", "TIMEOUT", "JOBS"]) {
      vi.stubEnv(`MARKBOOK_AI_${name}`, "");
    }
  });
  beforeEach(() => {
    Object.assign(fake, { requests: [], answer: () => suggesting(1) });
  });
  afterAll(() => fake.close());
  return () => fake;
}

type Chosen = { mode?: Mode; prompt?: string; tokenCap?: number; host?: string | null };

/** What an instructor does on the Suggestions page. */
export function suggestionsOf({ instructor, assignmentId }: TestAssignment, { host }: FakeModel) {
  const status = () => getSuggestionStatus(instructor, assignmentId);
  const list = () => listSuggestions(instructor, assignmentId);
  const ask = (asking = {}) =>
    askForSuggestions(instructor, askInput.parse({ assignmentId, ...asking }));
  async function settled() {
    await vi.waitUntil(async () => !(await status()).progress, { timeout: 60_000, interval: 25 });
    return { ...(await status()), ...(await list()) };
  }
  return {
    ...{ status, list, ask, settled },
    set: (chosen: Chosen = {}) =>
      saveSuggestionSettings(instructor, {
        ...{ assignmentId, host, mode: "full", prompt: "", tokenCap: 1_000_000 },
        ...chosen,
      }),
    get: (asking = {}) => ask(asking).then(settled),
  };
}
