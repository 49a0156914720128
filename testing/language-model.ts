import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { pipeline } from "node:stream";
import { json } from "node:stream/consumers";
import { z } from "zod";

// A fake of `POST /chat/completions`, written from the API's reference. It shares no code with the
// product, and understands nothing: each test says what it replies.

export const FAKE_MODEL = "fake-marker-1";
export const FAKE_KEY = "sk-fake-5f1c9d0b7e3a";

/** Strict mode wants every property required, and no others allowed. */
const strictSchema = z
  .object({
    type: z.literal("object"),
    properties: z.record(z.string(), z.unknown()),
    required: z.array(z.string()),
    additionalProperties: z.literal(false),
  })
  .refine(({ properties, required }) =>
    Object.keys(properties).every((name) => required.includes(name)),
  );

const requestSchema = z.strictObject({
  model: z.string(),
  messages: z
    .array(z.strictObject({ role: z.enum(["system", "user"]), content: z.string() }))
    .min(1),
  response_format: z.strictObject({
    type: z.literal("json_schema"),
    json_schema: z.strictObject({
      name: z.string().regex(/^[\w-]{1,64}$/),
      strict: z.literal(true),
      schema: strictSchema,
    }),
  }),
  max_completion_tokens: z.int().min(1),
});

export type Received = {
  headers: IncomingHttpHeaders;
  body: unknown;
  system: string;
  user: string;
};

export type Reply = {
  status?: number;
  headers?: Record<string, string>;
  body?: unknown;
  /** Sends the headers and no more, drops the connection, or sends a body that never ends. */
  trouble?: "stall" | "drop" | "flood";
};

type Said = { refusal?: string; finish?: string; tokens?: number | null };

export const completion = (
  content: unknown,
  { refusal, finish, tokens = 100 }: Said = {},
): Reply => ({
  body: {
    ...{ id: "chatcmpl-1", object: "chat.completion", created: 1_790_000_000, model: FAKE_MODEL },
    choices: [
      {
        ...{ index: 0, finish_reason: finish ?? "stop", logprobs: null },
        message: {
          role: "assistant",
          content:
            content === null || typeof content === "string" ? content : JSON.stringify(content),
          refusal: refusal ?? null,
        },
      },
    ],
    usage:
      tokens === null
        ? undefined
        : {
            prompt_tokens: tokens - Math.floor(tokens / 5),
            completion_tokens: Math.floor(tokens / 5),
            total_tokens: tokens,
          },
  },
});

export const apiError = (status: number, message: string, code?: string, headers = {}): Reply => ({
  ...{ status, headers },
  body: { error: { message, type: "invalid_request_error", param: null, code: code ?? null } },
});

function* endless() {
  for (;;) yield "x".repeat(2 ** 16);
}

type Answer = (request: Received) => Reply | Promise<Reply>;

/** Listens on loopback. With a null `key` it takes any request, as local servers do. */
export async function fakeModel(answer: Answer, key: string | null = FAKE_KEY) {
  const fake = { answer, requests: [] as Received[] };

  function replyTo(url: string | undefined, headers: IncomingHttpHeaders, body: unknown) {
    const { data, error } = requestSchema.safeParse(body);
    const said = (role: string) =>
      data?.messages.flatMap((each) => (each.role === role ? each.content : [])).join("\n") ?? "";
    const received = { headers, body, system: said("system"), user: said("user") };
    fake.requests.push(received);
    if (url !== "/v1/chat/completions") return apiError(404, `Invalid URL (POST ${url})`);
    if (key && headers.authorization !== `Bearer ${key}`) {
      return apiError(
        401,
        `Incorrect API key provided: ${headers.authorization}`,
        "invalid_api_key",
      );
    }
    if (!data) return apiError(400, z.prettifyError(error));
    if (data.model !== FAKE_MODEL) {
      return apiError(404, `The model \`${data.model}\` does not exist.`, "model_not_found");
    }
    return fake.answer(received);
  }

  const server = createServer(async (request, response) => {
    const sent = await json(request).catch(() => undefined);
    const {
      status = 200,
      headers,
      body,
      trouble,
    } = await replyTo(request.url, request.headers, sent);
    if (trouble === "drop") return void response.destroy();
    response.writeHead(status, { "content-type": "application/json", ...headers });
    if (trouble === "stall") response.flushHeaders();
    else if (trouble === "flood") pipeline(endless, response, () => {});
    else response.end(typeof body === "string" ? body : JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return Object.assign(fake, {
    host,
    /** The settings that point Markbook at it. */
    variables: {
      MARKBOOK_AI_URL: `http://${host}/v1`,
      MARKBOOK_AI_MODEL: FAKE_MODEL,
      MARKBOOK_AI_KEY: key ?? "",
    },
    async close() {
      server.closeAllConnections();
      await new Promise((closed) => server.close(closed));
    },
  });
}

export type FakeModel = Awaited<ReturnType<typeof fakeModel>>;
