import { expect, test } from "vitest";
import { type OwnState, type StateFacts, stateOf } from "./state";

const OPEN: StateFacts = {
  ...{ phase: "open", excused: false, work: "none" },
  ...{ seesFeedback: false, venue: "here", isTaking: true },
};

test.each<[OwnState | null, Partial<StateFacts>]>([
  ["open", {}],
  ["open", { seesFeedback: true }],
  ["not_open", { phase: "not_open", isTaking: false }],
  ["missing", { phase: "overdue" }],
  ["missing", { phase: "closed" }],
  ["closed", { phase: "closed", isTaking: false }],
  ["handed_in", { work: "on_time", phase: "closed" }],
  ["late", { work: "late" }],
  ["feedback_ready", { work: "late", seesFeedback: true }],
  ["excused", { excused: true, phase: "overdue" }],
  ["open", { venue: "lms", isTaking: false }],
  [null, { venue: "lms", phase: "overdue", isTaking: false }],
  [null, { venue: null, phase: "closed", isTaking: false }],
])("%s: %j", (state, facts) => {
  expect(stateOf({ ...OPEN, ...facts })).toBe(state);
});
