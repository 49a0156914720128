import { expect, test } from "vitest";
import { BASE_PATH_PLACEHOLDER, withBasePath } from "./base-path";

const manifest = JSON.stringify({
  basePath: BASE_PATH_PLACEHOLDER,
  regex: `^\\${BASE_PATH_PLACEHOLDER}\\/courses$`,
});

test.each(["", "/markbook", "/tools/mark.book"])(
  "a built manifest takes the prefix %j",
  (prefix) => {
    const { basePath, regex } = JSON.parse(withBasePath(manifest, prefix));
    expect(basePath).toBe(prefix);
    expect(`${prefix}/courses`).toMatch(new RegExp(regex));
    expect("/tools/markxbook/courses").not.toMatch(new RegExp(regex));
  },
);
