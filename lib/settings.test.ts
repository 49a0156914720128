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
