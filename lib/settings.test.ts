import { resolve } from "node:path";
import { expect, test } from "vitest";
import { settings } from "./settings";

test("unset or blank, the server is on loopback and needs its sandbox", () => {
  const blank = settings({ PORT: " ", MARKBOOK_HOST: "", DATABASE_URL: "" });
  expect(blank).toEqual(settings({}));
  expect(blank).toMatchObject({
    host: "127.0.0.1",
    port: 3000,
    basePath: "",
    allowUnsandboxed: false,
  });
});

test("folders are absolute, and follow XDG unless they are named", () => {
  expect(
    settings({ XDG_CACHE_HOME: "/c", XDG_DATA_HOME: "/d", MARKBOOK_DATA: "here" }),
  ).toMatchObject({ cacheDir: "/c/markbook", dataDir: resolve("here") });
});

test.each([
  ["0", false],
  ["false", false],
  ["1", true],
])("MARKBOOK_ALLOW_UNSANDBOXED=%s is %s", (given, meant) => {
  expect(settings({ MARKBOOK_ALLOW_UNSANDBOXED: given }).allowUnsandboxed).toBe(meant);
});

test.each([
  ["/", ""],
  ["marks", "/marks"],
  ["//services//marks/", "/services/marks"],
])("the prefix %s is %j", (given, meant) => {
  expect(settings({ MARKBOOK_BASE_PATH: given }).basePath).toBe(meant);
});

test.each([
  ["PORT", "70000"],
  ["PORT", "http"],
  ["MARKBOOK_JOBS", "0"],
  ["MARKBOOK_BASE_PATH", "/a/../b"],
  ["MARKBOOK_BASE_PATH", '/a"b'],
  ["MARKBOOK_ALLOW_UNSANDBOXED", "perhaps"],
  ["DATABASE_URL", "mysql://db.invalid/marks"],
])("%s=%s is refused by name", (name, value) => {
  expect(() => settings({ [name]: value })).toThrow(`not valid. ${name}:`);
});

const S3 = {
  MARKBOOK_S3_URL: "s3://marks/physics/2026/",
  AWS_ACCESS_KEY_ID: "id",
  AWS_SECRET_ACCESS_KEY: "hush",
  AWS_ENDPOINT_URL: "http://127.0.0.1:9000",
};

test("the AWS variables count only when the store is S3", () => {
  expect(settings({ AWS_ENDPOINT_URL: "another program's" }).s3).toBeUndefined();
  expect(settings(S3).s3).toEqual({
    bucket: "marks",
    prefix: "physics/2026/",
    endpoint: "http://127.0.0.1:9000",
    region: "us-east-1",
    credentials: { accessKeyId: "id", secretAccessKey: "hush" },
  });
  const amazon = { ...S3, MARKBOOK_S3_URL: "s3://marks", AWS_ENDPOINT_URL: "" };
  expect(settings({ ...amazon, AWS_REGION: "eu-west-2" }).s3).toMatchObject({
    prefix: "",
    endpoint: undefined,
    region: "eu-west-2",
  });
});

test.each([
  ["MARKBOOK_S3_URL", "marks"],
  ["MARKBOOK_S3_URL", "s3://marks/../other"],
  ["MARKBOOK_S3_URL", "s3://id:hush@marks"],
  ["AWS_ACCESS_KEY_ID", ""],
  ["AWS_SECRET_ACCESS_KEY", ""],
  ["AWS_ENDPOINT_URL", ""],
  ["AWS_ENDPOINT_URL", "127.0.0.1:9000"],
  ["AWS_ENDPOINT_URL", "http://id:hush@127.0.0.1:9000"],
])("with S3, %s=%s is refused by name, without its secret", (name, value) => {
  const read = () => settings({ ...S3, [name]: value });
  expect(read).toThrow(`not valid. ${name}:`);
  expect(read).not.toThrow("hush");
});

const AI = { MARKBOOK_AI_URL: "http://127.0.0.1:8080/v1?tenant=hush", MARKBOOK_AI_MODEL: "m" };

test("there is a language model only with MARKBOOK_AI_URL", () => {
  const others = { MARKBOOK_AI_MODEL: "m", MARKBOOK_AI_KEY: "k", OPENAI_API_KEY: "k" };
  expect(settings({ ...others, OPENAI_BASE_URL: AI.MARKBOOK_AI_URL }).ai).toBeUndefined();
  expect(settings({ ...AI, OPENAI_API_KEY: "k" }).ai).toMatchObject({
    host: "127.0.0.1:8080",
    key: undefined,
    maxTokens: 2_000_000,
  });
});

test.each([
  ["MARKBOOK_AI_URL", "hush/v1"],
  ["MARKBOOK_AI_URL", "http://me:hush@127.0.0.1/v1"],
  ["MARKBOOK_AI_MODEL", ""],
  ["MARKBOOK_AI_KEY", "hush\nhush"],
  ["MARKBOOK_AI_MAX_TOKENS", "0"],
  ["MARKBOOK_AI_TIMEOUT", "301"],
])("%s=%j is refused by name, and not quoted", (name, value) => {
  const reading = () => settings({ ...AI, [name]: value });
  expect(reading).toThrow(`not valid. ${name}:`);
  expect(reading).not.toThrow("hush");
});

test("the public address keeps its prefix, and loses a final slash", () => {
  expect(settings({ MARKBOOK_URL: "https://Marks.example.edu/book/" }).publicUrl).toBe(
    "https://marks.example.edu/book",
  );
  for (const wrong of ["marks.example.edu", "https://marks.example.edu/?a"]) {
    expect(() => settings({ MARKBOOK_URL: wrong })).toThrow("not valid. MARKBOOK_URL:");
  }
});

const SMTP = {
  MARKBOOK_SMTP_URL: "smtp://me%40here:hush%2F@mail.invalid",
  MARKBOOK_MAIL_FROM: '"Marks, Physics" <marks@example.edu>',
};

test("mail needs TLS unless that is switched off", () => {
  expect(settings({ MARKBOOK_MAIL_FROM: "anything" }).smtp).toBeUndefined();
  expect(settings(SMTP).smtp).toEqual({
    ...{ host: "mail.invalid", port: 587, tls: "starttls" },
    login: { user: "me@here", pass: "hush/" },
    from: { name: "Marks, Physics", address: "marks@example.edu" },
  });
  const at = (url: string) => settings({ ...SMTP, MARKBOOK_SMTP_URL: url }).smtp;
  expect(at("smtps://mail.invalid")).toMatchObject({ port: 465, tls: "implicit" });
  expect(at("smtp://me:hush@[::1]?tls=off")).toMatchObject({ host: "::1", port: 25, tls: "off" });
});

test.each([
  ["MARKBOOK_SMTP_URL", "me:hush@mail.invalid"],
  ["MARKBOOK_SMTP_URL", "smtp://me:hush/x@mail.invalid"],
  ["MARKBOOK_SMTP_URL", "smtp://me:hush%@mail.invalid"],
  ["MARKBOOK_SMTP_URL", "smtp://me:hush@mail.invalid?tls=off"],
  ["MARKBOOK_SMTP_URL", "smtp://me:hush@mail.invalid?tls.rejectUnauthorized=false"],
  ["MARKBOOK_MAIL_FROM", ""],
  ["MARKBOOK_MAIL_FROM", "a@example.edu, b@example.edu"],
])("%s=%j is refused by name, without the password", (name, value) => {
  const reading = () => settings({ ...SMTP, [name]: value });
  expect(reading).toThrow(`not valid. ${name}:`);
  expect(reading).not.toThrow("hush");
});
