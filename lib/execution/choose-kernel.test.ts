import { expect, test } from "vitest";
import { UserError } from "@/lib/errors";
import { installedKernel } from "@/testing/toy-kernel";
import { chooseKernel, needsInstalledKernel } from "./choose-kernel";
import { AssignmentFault } from "./types";

const LANGUAGES = { conda: "python", ir: "R", ir44: "R", xcpp17: "C++17" };
const listing = {
  kernels: Object.entries(LANGUAGES).map(([name, language]) => installedKernel({ name, language })),
  problems: ["/k/julia/kernel.json cannot be read."],
};
const source = { format: "ipynb", path: "hw.ipynb" } as const;

test.each([
  [{ language: "r" }, "ir"],
  [{ language: "R", sourceKernel: "IR44" }, "ir44"],
  [{ language: "R", sourceKernel: "ir33" }, "ir"],
  [{ language: "R", sourceKernel: "conda" }, "ir"],
  [{ language: "c++", sourceKernel: "xcpp17" }, "xcpp17"],
  [{ language: "R", sourceKernel: "ir", kernel: "ir44" }, "ir44"],
  [{ language: "python3", kernel: "conda" }, "conda"],
])("%j runs on %s", (wish, name) => {
  expect(needsInstalledKernel({ ...source, ...wish })).toBe(true);
  expect(chooseKernel({ ...source, ...wish }, listing).name).toBe(name);
});

test("a Python source cannot name its own kernel", () => {
  expect(needsInstalledKernel({ ...source, language: "Python", sourceKernel: "conda" })).toBe(
    false,
  );
});

test.each([{ language: "julia" }, { language: "R", kernel: "ir33" }])(
  "%j is the worker's lack, and the message lists what it has",
  (wish) => {
    const choose = () => chooseKernel({ ...source, ...wish }, listing);
    expect(choose).toThrow(UserError);
    expect(choose).toThrow(/Installed kernels: conda .*xcpp17.*julia\/kernel.json.*JUPYTER_PATH/);
  },
);

test.each([
  { language: "python", kernel: "ir" },
  { language: "python", kernel: "conda", format: "marimo" as const },
])("%j would fail every test, so it is refused", (wish) => {
  expect(() => chooseKernel({ ...source, ...wish }, listing)).toThrow(AssignmentFault);
});
