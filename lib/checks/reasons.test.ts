import { expect, test } from "vitest";
import type { CellResult } from "@/lib/notebook/run";
import { excerpt, reasonOf } from "./reasons";

const failure = (message: string, traceback: string[], note?: string): CellResult => ({
  ...{ id: "a", state: "error", checks: [], durationMs: 0, note },
  outputs: [{ type: "error", name: "KeyError", message, traceback }],
});

test("a traceback keeps the notebook's frames, without colours, libraries or repeats", () => {
  const frames = [
    `\u001b[31m${"-".repeat(75)}\u001b[39m`,
    "\u001b[31mKeyError\u001b[39m     Traceback (most recent call last)",
    "Cell In[2], line 1\n\u001b[32m----> 1\u001b[39m table['a']\n",
    '  File "<cell 4>", line 2, in <module>\n    get()\n    ~~~^^',
    '  File "/tmp/ipykernel_2/187.py", line 3, in get\n    helper.get()',
    "File /opt/env/lib/python3.13/site-packages/pandas/frame.py:41, in get()\n---> 41 raise",
    "\u001b[31mKeyError\u001b[39m: 'a'",
  ];
  expect(reasonOf(failure("'a'", frames))).toEqual({
    message: "KeyError: 'a'",
    traceback: "Line 1\n----> 1 table['a']\nLine 2\n    get()\nLine 3, in get\n    helper.get()",
  });
  expect(reasonOf(failure("'a'", frames), { isEncoded: true })).toEqual({
    message: "KeyError: 'a'",
  });
});

test("a limit is told in place of the interruption that it caused", () => {
  expect(reasonOf(failure("", [], "Stopped."))).toEqual({ message: "Stopped." });
});

test("whatever a notebook raises is cut short, and holds no control character", () => {
  const noise = `a\u0000\u202e\u0007b${"\u001b[".repeat(50)}\n${`${"x".repeat(900)}\n`.repeat(2000)}`;
  const { message, traceback = "" } = reasonOf(failure(noise, Array(100).fill(noise)));
  expect(message).toMatch(/^KeyError: ab/);
  expect([message, traceback].map((text) => text.split("\n").length)).toEqual([9, 15]);
  expect(message.length + traceback.length).toBeLessThan(7000);
  expect(message + traceback).not.toMatch(/[^\P{Cc}\n]/u);
  expect(excerpt(`${"x".repeat(299)}😀`).isWellFormed()).toBe(true);
});
