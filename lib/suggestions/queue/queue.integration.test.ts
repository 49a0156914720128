import { sql } from "drizzle-orm";
import { afterEach, expect, test, vi } from "vitest";
import { db } from "@/db/client";
import { modelRequests, suggestions } from "@/db/schema";
import type { AiSettings } from "@/lib/settings";
import { newAssignment } from "@/testing/course";
import { ESSAY_SOURCE, essay } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import { apiError, completion, fakeModel, type Reply } from "@/testing/language-model";
import { suggesting, suggestionsOf, withFakeModel } from "@/testing/suggestions";
import { cancelSuggestions } from "../ask";
import { requireEndpoint } from "../endpoint";
import { previewRequest } from "../preview-request";
import { enqueueSuggestions, openQueue, SUGGESTION_QUEUE } from "./jobs";
import { startSuggesting } from "./serve";

withDatabase();
const fake = withFakeModel();

const stops: (() => Promise<void>)[] = [];
const errors: unknown[] = [];
afterEach(async () => {
  await Promise.all(stops.splice(0).map((stop) => stop()));
  expect(errors.splice(0)).toEqual([]);
});

function worker(changes: Partial<AiSettings> = {}) {
  const stop = startSuggesting((error) => void errors.push(error), {
    ...requireEndpoint(),
    ...changes,
  });
  stops.push(stop);
  return stop;
}

/** No notebook is ever run here, as `full` needs none. */
async function essays(count: number) {
  const hw = await newAssignment(ESSAY_SOURCE);
  const files = Array.from({ length: count }, (_, at) => [`s${at}.ipynb`, essay(`Essay ${at}`)]);
  await hw.importFiles(Object.fromEntries(files));
  const page = suggestionsOf(hw, fake());
  await page.set();
  return { ...hw, ...page };
}

const inTurn = (...replies: Reply[]) => {
  fake().answer = () => replies.shift() ?? suggesting(1);
};
const busy = (status: number, wait = "0") =>
  apiError(status, "Busy", undefined, { "retry-after": wait });
const sent = (count: number) => vi.waitUntil(() => fake().requests.length >= count, 30_000);

test("a bad reply is a failure with its cause, counts its tokens, and can be retried", async () => {
  const hw = await essays(5);
  worker();
  inTurn(
    suggesting(11),
    completion("Seven."),
    completion('{"reason": "It', { finish: "length" }),
    completion(null, { refusal: "No." }),
  );
  const { open, failures, tokens } = await hw.get();
  expect(failures.map(({ cause }) => cause).sort()).toEqual([
    "malformed",
    "out_of_range",
    "refusal",
    "truncated",
  ]);
  expect([open.length, tokens]).toEqual([1, { used: 500, estimated: 0, reserved: 0, requests: 5 }]);
  inTurn(completion({ reason: "Nul\0 \ud800", points: 2 }, { tokens: null }));
  const retried = await hw.get({ which: "failed" });
  expect([retried.open.length, retried.failures]).toEqual([5, []]);
  expect(retried.tokens.estimated).toBeGreaterThan(0);
  expect(retried.tokens.used).toBe(800 + retried.tokens.estimated);
  expect(await hw.ask()).toEqual({ queued: 0 });
});

test("rate limits, server errors and timeouts are outlasted", async () => {
  const hw = await essays(1);
  worker({ timeoutSeconds: 1 });
  inTurn({ trouble: "stall" }, busy(503), busy(429), busy(429), busy(429));
  expect(await hw.get()).toMatchObject({ open: [{ points: 1 }], failures: [], stopped: null });
  expect(fake().requests.length).toBeGreaterThanOrEqual(6);
});

test("Retry-After holds every worker back, also after a restart, until it is cancelled", async () => {
  const hw = await essays(3);
  const stop = worker({ jobs: 1 });
  inTurn(busy(429, "600"));
  await hw.ask();
  await vi.waitUntil(async () => (await hw.status()).isPaused, 30_000);
  await stop();
  worker({ jobs: 3 });
  const active = sql`select from pgboss.job where name = ${SUGGESTION_QUEUE} and state = 'active'`;
  await vi.waitUntil(async () => (await db().execute(active)).length === 3, 30_000);
  expect(await hw.status()).toMatchObject({ progress: { done: 0, total: 3 }, tokens: { used: 0 } });
  await cancelSuggestions(hw.instructor, hw.assignmentId);
  await vi.waitUntil(async () => (await db().execute(active)).length === 0, 30_000);
  expect(fake().requests).toHaveLength(1);
  expect((await hw.get()).open).toHaveLength(3);
});

test("a bad key, a bad model, a long wait or a dead endpoint stops the batch", async () => {
  const hw = await essays(5);
  const stoppedBy = async (changes: Partial<AiSettings>) => {
    const stop = worker({ jobs: 1, ...changes });
    const { stopped, open } = await hw.get();
    await stop();
    return [stopped, open.length, fake().requests.splice(0).length];
  };
  const saying = (words: string) => expect.stringContaining(words);
  expect(await stoppedBy({ key: "sk-wrong-0123456789" })).toEqual([
    saying("refused the key"),
    0,
    1,
  ]);
  expect(await stoppedBy({ model: "typo" })).toEqual([saying("has no model typo"), 0, 1]);
  fake().answer = () => busy(429, "86400");
  expect(await stoppedBy({})).toEqual([saying("Ask again in 24 h"), 0, 1]);
  fake().answer = () => busy(500);
  expect(await stoppedBy({})).toEqual([saying("3 answers in a row"), 0, 12]);
  inTurn();
  expect(await stoppedBy({})).toEqual([null, 5, 5]);
});

test("nothing goes to a host that the instructor did not agree to", async () => {
  const hw = await essays(1);
  const other = await fakeModel(() => suggesting(1));
  stops.push(other.close);
  await expect(hw.set({ host: other.host })).rejects.toThrow("Reload the page");
  await expect(hw.set({ tokenCap: 2_000_001 })).rejects.toThrow("at most 2,000,000");
  await hw.ask();
  await hw.set({ host: null });
  expect((await hw.status()).progress).toBeNull();
  await expect(hw.ask()).rejects.toThrow("Turn suggestions on");
  await hw.set();
  worker({ host: other.host, url: other.variables.MARKBOOK_AI_URL });
  expect((await hw.get()).stopped).toContain("It sent nothing");
  expect([...other.requests, ...fake().requests]).toEqual([]);
});

test("workers at once cannot pass the cap, even if each reply uses all that it may", async () => {
  const hw = await essays(8);
  const submissionId = (await hw.workOf("s0")).id;
  const { mostTokens } = await previewRequest(hw.instructor, { submissionId });
  await hw.set({ tokenCap: 4 * mostTokens - 1 });
  const gate = Promise.withResolvers<void>();
  fake().answer = () =>
    gate.promise.then(() => completion({ reason: "Long.", points: 1 }, { tokens: mostTokens }));
  worker({ jobs: 4 });
  worker({ jobs: 4 });
  await hw.ask();
  await sent(3);
  expect((await hw.status()).tokens).toMatchObject({ used: 0, reserved: 3 * mostTokens });
  gate.resolve();
  const { open, tokens, stopped } = await hw.settled();
  expect([open.length, fake().requests.length, tokens.used]).toEqual([3, 3, 3 * mostTokens]);
  expect(stopped).toContain("Raise the cap");
  await hw.set({ tokenCap: 8 * mostTokens });
  expect(await hw.get()).toMatchObject({ stopped: null, tokens: { used: 8 * mostTokens } });
});

test("a stopped worker hands its job on, and a job delivered twice asks once", async () => {
  const hw = await essays(1);
  const stop = worker();
  inTurn({ trouble: "stall" });
  await hw.ask();
  await sent(1);
  await stop();
  worker();
  const { open, tokens } = await hw.settled();
  expect([open.length, tokens.used]).toEqual([1, tokens.estimated + 100]);
  expect(tokens.estimated).toBeGreaterThan(2000);
  const [boss, ids] = [await openQueue(), open.map(({ id }) => id)];
  await db().transaction((tx) => enqueueSuggestions(boss, tx, hw.assignmentId, ids));
  const jobs = sql`select from pgboss.job where name = ${SUGGESTION_QUEUE}`;
  await vi.waitUntil(async () => (await db().execute(jobs)).length === 0, 30_000);
  expect(fake().requests).toHaveLength(2);
});

test("a dead worker's reservation counts as used, and a job that kills workers is given up", async () => {
  const { assignmentId, ...hw } = await essays(1);
  await db()
    .insert(modelRequests)
    .values({ assignmentId, tokens: 5000, dueAt: new Date(0) });
  await hw.ask();
  await db().execute(sql`update pgboss.job set retry_count = 3 where name = ${SUGGESTION_QUEUE}`);
  await db()
    .update(suggestions)
    .set({ queuedAt: new Date(0) });
  expect((await hw.status()).progress).toMatchObject({ hasNoWorker: true });
  worker();
  expect(await hw.settled()).toMatchObject({
    failures: [{ cause: "system" }],
    tokens: { used: 5000, estimated: 5000, reserved: 0 },
  });
});
