import { expect, test } from "vitest";
import { addBefore, answerCell, code, lines, lockedCell, submit } from "@/testing/nbgrader";
import { RAINFALL } from "@/testing/r-rainfall";
import { nbgrader } from ".";
import { kernelHints } from "./kernel-hints";

test("names the source's kernel, and the functions that its editable cells define", () => {
  const cells = [
    lockedCell(code("given", "check <- function(x) x")),
    code("plain", "fail = function() stop()"),
    answerCell(
      "answer",
      lines(
        "all.equal <-\n  function (a, b) {\n  stop <- function() 1\n}",
        "`%in%` <- \\(x, y) TRUE",
        "all <- rbind(a, b)",
        "# any <- function(x) x",
      ),
    ),
  ];
  expect(kernelHints({ ...RAINFALL, cells })).toEqual({
    sourceKernel: "ir",
    exercises: ["fail", "all.equal", "%in%"],
  });
});

test("an untouched R stub runs before the student's own definition, however far above", () => {
  const added = addBefore("average", code("mine", "factorial <- function(n) gamma(n + 1)"));
  const ids = nbgrader.rebuild(RAINFALL, submit(RAINFALL, added)).cells.map(({ id }) => id);
  expect(ids.indexOf("factorial")).toBe(ids.indexOf("added:mine") - 1);
});
