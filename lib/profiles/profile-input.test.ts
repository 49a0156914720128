import { expect, test } from "vitest";
import { profileFields } from "@/testing/profiles";
import { poolsSchema } from "./pools";
import { saveProfileInput } from "./profile-input";

test("packages, pools and names are tidied", () => {
  const given = { name: " Big  data ", packages: ["Scikit_Learn >= 1.5"], pool: " GPU " };
  expect(saveProfileInput.parse(profileFields(given))).toMatchObject({
    name: "Big data",
    packages: ["scikit-learn>=1.5"],
    pool: "gpu",
  });
  expect(poolsSchema.parse("default, GPU")).toEqual(["default", "gpu"]);
});

test.each([
  [{ packages: ["--no-deps"] }, "is not a package"],
  [{ packages: ["marimo==0.1"] }, "own version of marimo"],
  [{ packages: ["sympy"], kernel: "ir" }, "not both"],
  [{ kernel: "../ir" }, "the kernel's name"],
  [{ pool: "big machines" }, "A pool's name"],
  [{ cpus: 0 }, "The number of CPUs"],
  [{ cellSeconds: 300, notebookSeconds: 200 }, "at least as much time"],
  [{ description: "long ".repeat(50) }, "under 200 characters"],
])("%j is refused", (fields, cause) => {
  const { error } = saveProfileInput.safeParse(profileFields(fields));
  expect(error?.issues.map(({ message }) => message)).toEqual([expect.stringContaining(cause)]);
});
