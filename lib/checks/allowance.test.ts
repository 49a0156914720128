import { expect, test } from "vitest";
import { allowanceOf, minutesUntil } from "./allowance";

const at = (time: string) => new Date(`2026-03-29T${time}Z`);
const used = [at("00:55:00"), at("00:10:00")];

test("the wait runs from the latest check, and ends on the instant", () => {
  const rules = { checkLimit: 3, checkWaitMinutes: 10 };
  const nextAt = at("01:05:00").toISOString();
  expect(allowanceOf(rules, used, at("01:04:59"))).toMatchObject({ left: 1, nextAt });
  expect(allowanceOf(rules, used, at("01:05:00")).nextAt).toBeNull();
  expect(allowanceOf(rules, [], at("01:00:00"))).toMatchObject({ left: 3, nextAt: null });
  expect([at("01:04:59"), at("01:03:59")].map((now) => minutesUntil(nextAt, now))).toEqual([1, 2]);
});

test("a limit that is lowered leaves none, and nothing to wait for", () => {
  const allowance = allowanceOf({ checkLimit: 1, checkWaitMinutes: 60 }, used, at("01:00:00"));
  expect(allowance).toMatchObject({ left: 0, nextAt: null });
});

test("with no wait, a clock that is behind another machine's holds nobody up", () => {
  const allowance = allowanceOf({ checkLimit: null, checkWaitMinutes: null }, used, at("00:54:00"));
  expect(allowance).toMatchObject({ left: null, nextAt: null });
});
