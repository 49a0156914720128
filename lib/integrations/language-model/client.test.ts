import { afterAll, afterEach, beforeAll, expect, test, vi } from "vitest";
import { type AiSettings, settings } from "@/lib/settings";
import {
  apiError,
  completion,
  FAKE_KEY,
  type FakeModel,
  fakeModel,
  type Reply,
} from "@/testing/language-model";
import { languageModel } from "./client";
import { retryAfterMs } from "./read-status";
import { mostTokens, requestBody } from "./request";

const schema = { type: "object", properties: {}, required: [], additionalProperties: false };
const CHAT = { system: "Mark this.", user: "Two bulges.", schema };

let fake: FakeModel;
let other: FakeModel;
beforeAll(async () => {
  fake = await fakeModel(() => completion("{}"));
  other = await fakeModel(() => completion("{}"), null);
});
afterAll(() => Promise.all([fake.close(), other.close()]));
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  other.requests.length = 0;
});

function ask(reply: Reply, changes: Partial<AiSettings> = {}, to = fake) {
  to.answer = () => reply;
  const endpoint = { ...(settings(to.variables).ai as AiSettings), ...changes };
  return languageModel(endpoint)(requestBody(endpoint, CHAT));
}

test("a reply gives its content and the tokens that the endpoint reports", async () => {
  expect(await ask(completion('{"a":1}', { tokens: 321 }))).toEqual({
    content: '{"a":1}',
    usage: { tokens: 321, count: "reported" },
  });
});

test.each([null, 0])("a count of %s is estimated, within what was reserved", async (tokens) => {
  const { usage } = await ask(completion("x".repeat(100_000), { tokens }));
  expect(usage.count).toBe("estimated");
  expect(usage.tokens).toBeGreaterThan(2000);
  expect(usage.tokens).toBeLessThan(
    mostTokens(requestBody({ model: "", replyTokens: 2000 }, CHAT)),
  );
});

test.each<[string, string, Reply, number | "estimated"]>([
  ["refusal", "It said: I cannot.", completion(null, { refusal: "I cannot." }), 100],
  ["refusal", "content filter", completion("{}", { finish: "content_filter" }), 100],
  ["truncated", "2000 tokens", completion("{}", { finish: "length" }), 100],
  ["malformed", "empty", completion(null), 100],
  ["malformed", "not a chat completion", { body: "<html>Sign in</html>" }, "estimated"],
  ["malformed", "not a chat completion", { body: { choices: [] } }, "estimated"],
  ["malformed", "not a chat completion", completion("x".repeat(3 * 2 ** 20)), "estimated"],
  ["malformed", "not a chat completion", { trouble: "flood" }, "estimated"],
  ["unavailable", "(500)", { status: 500, trouble: "flood" }, 0],
  ["malformed", "not a chat completion", { status: 204, body: "" }, "estimated"],
  ["rate_limit", "Slow down", apiError(429, "Slow down", "rate_limit_exceeded"), 0],
  ["unavailable", "(502)", { status: 502, body: "Bad gateway" }, 0],
  ["unavailable", "broke", { trouble: "drop" }, "estimated"],
  ["timeout", "(504)", { status: 504, body: "" }, "estimated"],
  [
    "rejected",
    "too long",
    apiError(400, "max_completion_tokens: too long", "context_length_exceeded"),
    0,
  ],
  ["setup", "no credit", apiError(429, "Quota", "insufficient_quota"), 0],
  ["setup", "MARKBOOK_AI_MODEL", apiError(400, "Invalid model name passed in"), 0],
  ["setup", "structured output", apiError(400, "response_format is not supported"), 0],
])("%s: %s", async (cause, message, reply, tokens) => {
  const before = fake.requests.length;
  expect(await ask(reply)).toMatchObject({
    fault: { cause, message: expect.stringContaining(message) },
    usage: tokens === "estimated" ? { count: tokens } : { count: "reported", tokens },
  });
  expect(fake.requests).toHaveLength(before + 1);
});

test("a reply that stalls after its headers times out", async () => {
  expect(await ask({ trouble: "stall" }, { timeoutSeconds: 0.2 })).toMatchObject({
    fault: { cause: "timeout" },
    usage: { count: "estimated" },
  });
});

test("an endpoint that is down has used nothing", async () => {
  const gone = await fakeModel(() => completion("{}"));
  await gone.close();
  expect(await ask({}, {}, gone)).toMatchObject({
    fault: { cause: "unavailable", message: `${gone.host} cannot be reached (ECONNREFUSED).` },
    usage: { tokens: 0 },
  });
});

test("a wrong key or model is a fault of the setup, and no echo of the key is kept", async () => {
  const outcomes = [
    await ask({}, { key: "sk-wrong-0123456789" }),
    await ask({}, { model: "another" }),
    await ask(apiError(500, `${"-".repeat(285)} Bearer ${FAKE_KEY}`)),
    await ask(completion(null, { refusal: FAKE_KEY })),
    await ask(completion(FAKE_KEY)),
  ];
  expect(outcomes.slice(0, 2)).toMatchObject([
    { fault: { cause: "setup", message: expect.stringContaining("MARKBOOK_AI_KEY") } },
    { fault: { cause: "setup", message: expect.stringContaining("no model another") } },
  ]);
  expect(JSON.stringify(outcomes)).not.toContain("sk-");
});

test("neither a proxy's page nor a token in the address is quoted", async () => {
  expect(await ask({ status: 502, body: "\n<html><p>gpu-3.internal is down" })).toMatchObject({
    fault: { message: "The endpoint failed (502)." },
  });
  expect(await ask({}, { url: `http://${fake.host}/t0ken-5f1c/v1/` })).toMatchObject({
    fault: { message: expect.stringContaining("(POST (the path)/chat/completions)") },
  });
});

test("a redirect is not followed", async () => {
  const location = `${other.variables.MARKBOOK_AI_URL}/chat/completions`;
  expect(await ask({ status: 307, headers: { location }, body: "" })).toMatchObject({
    fault: { cause: "setup" },
  });
  expect(other.requests).toEqual([]);
});

test("the SDK's own variables change nothing, and with no key none is sent", async () => {
  await ask(completion("{}"), {}, other);
  for (const name of ["API_KEY", "ADMIN_KEY", "ORG_ID", "PROJECT_ID"])
    vi.stubEnv(`OPENAI_${name}`, "theirs");
  vi.stubEnv("OPENAI_BASE_URL", fake.variables.MARKBOOK_AI_URL);
  vi.stubEnv("OPENAI_CUSTOM_HEADERS", "X-Theirs: 1\nAuthorization: Bearer theirs");
  vi.stubEnv("OPENAI_LOG", "debug");
  const logs = (["debug", "info", "warn"] as const).map((level) => vi.spyOn(console, level));
  await ask(completion("{}"), {}, other);
  const [plain, surrounded] = other.requests;
  expect(surrounded).toEqual(plain);
  expect(plain?.headers).not.toHaveProperty("authorization");
  expect(logs.flatMap(({ mock }) => mock.calls)).toEqual([]);
  expect(process.env.OPENAI_API_KEY).toBe("theirs");
});

test.each<[Record<string, string>, number | undefined]>([
  [{ "retry-after": "7" }, 7000],
  [{ "retry-after": "7", "retry-after-ms": "6500" }, 6500],
  [{ "retry-after": "Thu, 01 Jan 1970 00:01:00 GMT" }, 50_000],
  [{ "retry-after": "-3" }, 0],
  [{ "retry-after": "soon" }, undefined],
  [{}, undefined],
])("%j asks for a wait of %s ms", (headers, wait) => {
  expect(retryAfterMs(new Headers(headers), 10_000)).toBe(wait);
});
