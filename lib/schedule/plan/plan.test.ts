import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { deadlineOf, shareReachedAt } from "@/lib/marks/deadline";
import { type Outcome, settle } from "../settle";
import { NOT_BEGUN } from "../store";
import { type Facts, STEPS, type Step, type Student, type Work } from "../types";
import { MINUTE } from "./line";
import { nextChange, planOf } from "./plan";

const HOUR = 60 * MINUTE;
const OPENS = Date.UTC(2030, 0, 1);
const DUE = OPENS + 100 * HOUR;
const MOODLE = { name: "Moodle", takesFiles: true, target: "1" };

const workBy = (id: string, more: Partial<Work> = {}): Work => ({
  ...{ id: `work of ${id}`, status: "marked", isRun: true, isDraft: false, isFlagged: false },
  ...{ hasTotal: !more.status, changedAt: null, markedAt: null, ...more },
});

const student = (id: string, more: Partial<Student> = {}): Student => ({
  ...{ id, opensAt: OPENS, deadlineAt: DUE, cutoffAt: null, grade: 7, work: workBy(id), ...more },
});

/** A schedule with everything switched on, in a world where each step does as it is told. */
function world(more: Partial<Facts> = {}) {
  const release = () => ({ isOut: false, undoneAt: null });
  const facts: Facts = {
    ...{ enabled: true, publish: true, releaseFeedback: true, releaseSolutions: true },
    ...{ postGrades: Boolean(more.lms), quietMinutes: 0, gradeOnArrival: false },
    ...{ opensAt: OPENS, deadlineAt: DUE, solutionsShare: 100, revealSecrets: false },
    ...{ anonymous: false, hasProposal: false, scheme: "1", quiz: null, lms: null },
    students: [student("ada"), student("bo")],
    releases: { publish: release(), feedback: release(), solutions: release() },
    progress: Object.fromEntries(STEPS.map((step) => [step, NOT_BEGUN])) as Facts["progress"],
    ...more,
  };
  const faults: Partial<Record<Step, Outcome["fault"]>> = {};
  let ticks = 0;

  /** Takes all that is due, and says what that was. */
  function runAt(time: number): string[] {
    const taken: string[] = [];
    for (;;) {
      const now = time + ticks++;
      const due = planOf(facts, now).find(({ state }) => state === "due");
      if (!due) return taken;
      const { step, covers } = due;
      const whom = ["post", "hand_in", "autograde"].includes(step) ? Object.keys(covers) : [];
      if (taken.push([step, ...whom].join(" ")) > 30) throw new Error(`It loops: ${taken}`);
      facts.progress[step] = settle(facts.progress[step], covers, { fault: faults[step] }, now);
      if (faults[step]) continue;
      if (step === "publish" || step === "feedback" || step === "solutions") {
        facts.releases[step].isOut = true;
      }
    }
  }
  const lineAt = (step: Step, now: number) => planOf(facts, now).find((line) => line.step === step);
  const waitsAt = (step: Step, now: number) => lineAt(step, now)?.waits.map(({ reason }) => reason);
  const change = (id: string, to: Partial<Student>) => {
    facts.students = facts.students.map((each) => (each.id === id ? { ...each, ...to } : each));
  };
  return { facts, faults, runAt, lineAt, waitsAt, change };
}

const AFTER = DUE + MINUTE;

test("nothing is planned until it is switched on", () => {
  expect(planOf(world({ enabled: false }).facts, AFTER)).toEqual([]);
});

test("each step waits for its time, and is taken once", () => {
  const { facts, runAt } = world();
  const nextAfter = (now: number) => nextChange(facts, planOf(facts, now), now);
  expect(runAt(OPENS - HOUR)).toEqual([]);
  expect(nextAfter(OPENS - HOUR)).toBe(OPENS);
  expect(runAt(OPENS)).toEqual(["publish"]);
  expect(nextAfter(OPENS + HOUR)).toBe(DUE);
  expect(planOf(facts, DUE).filter(({ state }) => state === "due")).toEqual([]);
  expect(runAt(AFTER)).toEqual(["feedback", "solutions"]);
  expect(runAt(AFTER + HOUR)).toEqual([]);
  expect(nextAfter(AFTER + HOUR)).toBe(Infinity);
});

test("it publishes for the first section to open", () => {
  const { runAt } = world({ students: [student("ada", { opensAt: OPENS - HOUR })] });
  expect(runAt(OPENS - HOUR)).toEqual(["publish"]);
});

test("after downtime it catches up in order, and stops at what needs a run", () => {
  const { runAt, change } = world({ lms: MOODLE });
  change("ada", { grade: null, work: workBy("ada", { isRun: false, status: "submitted" }) });
  expect(runAt(AFTER)).toEqual(["publish", "sync", "fetch", "autograde work of ada", "solutions"]);
  // Its run was cancelled, which the schedule leaves as it is.
  expect(runAt(AFTER + MINUTE)).toEqual([]);
  change("ada", { grade: 5, work: workBy("ada") });
  expect(runAt(AFTER + 2 * MINUTE)).toEqual(["feedback", "post ada bo"]);
});

test.each<[string, Partial<Work>]>([
  ["unmarked", { status: "needs_marking" }],
  ["flagged", { isFlagged: true }],
  ["failed_runs", { status: "failed" }],
  ["running", { status: "queued" }],
  ["unreadable", { status: "unreadable" }],
  ["not_run", { status: "outdated", isRun: false }],
])("feedback and grades wait for work that is %s, but only once it is due", (reason, work) => {
  const { runAt, waitsAt, change } = world({ lms: MOODLE, releaseSolutions: false });
  change("bo", { work: workBy("bo", work) });
  expect(runAt(AFTER).filter((step) => /feedback|post/.test(step))).toEqual([]);
  expect([waitsAt("feedback", AFTER), waitsAt("post", AFTER)]).toEqual([[reason], [reason]]);
  change("bo", { deadlineAt: DUE + 50 * HOUR });
  expect(runAt(AFTER)).toEqual(["feedback", "post ada"]);
});

test.each<[string, Partial<Facts>]>([
  ["no_work", { students: [student("ada", { work: undefined, grade: 0 })] }],
  ["proposal", { hasProposal: true }],
  ["no_deadline", { deadlineAt: null, students: [student("ada", { deadlineAt: null })] }],
  [
    "deadline",
    { deadlineAt: DUE + HOUR, students: [student("a"), student("b", { deadlineAt: DUE + HOUR })] },
  ],
  [
    "quiet",
    { quietMinutes: 5, students: [student("a", { work: workBy("a", { markedAt: DUE }) })] },
  ],
])("feedback waits with the reason %s", (reason, facts) => {
  expect(world(facts).lineAt("feedback", AFTER)).toMatchObject({
    state: "waiting",
    waits: [{ reason }],
  });
});

test("what was undone by hand stays so, until it is given back or its date moves", () => {
  const { facts, runAt, lineAt } = world({ lms: MOODLE });
  runAt(AFTER);
  for (const step of ["publish", "feedback", "solutions"] as const) {
    facts.releases[step] = { isOut: false, undoneAt: AFTER + MINUTE };
  }
  facts.students = [student("ada", { grade: 9 })];
  expect(runAt(AFTER + 2 * MINUTE)).toEqual([]);
  expect(lineAt("feedback", AFTER)?.state).toBe("undone");
  facts.progress.feedback = { ...facts.progress.feedback, resumedAt: AFTER + 3 * MINUTE };
  expect(runAt(AFTER + 3 * MINUTE)).toEqual(["feedback", "post ada"]);
  facts.opensAt = AFTER + 4 * MINUTE;
  facts.students = [student("ada", { grade: 9, opensAt: facts.opensAt })];
  expect(runAt(AFTER + 5 * MINUTE)).toEqual(["publish"]);
});

test("work whose runs keep failing holds nothing up once it is marked by hand", () => {
  const waitsWith = (more: Partial<Work>) => {
    const work = workBy("ada", { status: "failed", hasTotal: true, ...more });
    return world({ students: [student("ada", { work })] }).waitsAt("feedback", AFTER);
  };
  expect([waitsWith({ isRun: false }), waitsWith({ isRun: true })]).toEqual([[], ["failed_runs"]]);
});

test("one student's extension does not bring back solutions that were hidden", () => {
  const { facts, runAt, change } = world();
  runAt(AFTER);
  facts.releases.solutions = { isOut: false, undoneAt: AFTER + MINUTE };
  change("bo", { deadlineAt: DUE + HOUR });
  expect(runAt(AFTER + HOUR)).toEqual([]);
});

test("a closed quiz does not wait for somebody who has no deadline", () => {
  const students = [student("ada"), student("bo", { deadlineAt: null, work: undefined })];
  const quiz = { isOpen: false, isKeyShown: false };
  expect(world({ quiz, students }).waitsAt("feedback", AFTER)).toEqual([]);
});

describe("with an LMS", () => {
  const linked = (more: Partial<Facts> = {}) =>
    world({ lms: MOODLE, publish: false, releaseSolutions: false, ...more });

  test("it collects at a deadline, at a cut-off and when either moves, and then stops", () => {
    const cutoffAt = DUE + 30 * MINUTE;
    const { runAt, change } = linked({
      ...{ releaseFeedback: false, postGrades: false, students: [student("ada", { cutoffAt })] },
    });
    expect(runAt(DUE - HOUR)).toEqual([]);
    expect(runAt(AFTER)).toEqual(["sync", "fetch"]);
    expect(runAt(AFTER + MINUTE)).toEqual([]);
    change("ada", { deadlineAt: DUE - HOUR });
    expect(runAt(AFTER + MINUTE)).toEqual(["sync", "fetch"]);
    expect(runAt(cutoffAt + MINUTE)).toEqual(["sync", "fetch"]);
    expect(runAt(cutoffAt + 2 * HOUR)).toEqual(["sync", "fetch"]);
    expect(runAt(cutoffAt + 90 * HOUR)).toEqual([]);
  });

  test("grading on arrival looks every quarter of an hour from the opening", () => {
    const { runAt } = linked({ gradeOnArrival: true });
    const looks = [-1, 1, 10, 17].map((minutes) => runAt(OPENS + minutes * MINUTE).length);
    expect(looks).toEqual([0, 2, 0, 2]);
  });

  test("it asks the LMS again before marks go out", () => {
    const { runAt, change } = linked();
    change("bo", { work: workBy("bo", { isFlagged: true }) });
    runAt(AFTER);
    change("bo", { work: workBy("bo") });
    expect(runAt(AFTER + 20 * MINUTE)).toEqual(["sync", "fetch", "feedback", "post ada bo"]);
  });

  test("a changed grade does not wait for a later finisher's marking", () => {
    const { runAt, change, waitsAt } = linked();
    const unmarked = workBy("bo", { status: "needs_marking" });
    change("bo", { deadlineAt: AFTER + MINUTE, grade: null, work: unmarked });
    expect(runAt(AFTER)).toContain("post ada");
    change("ada", { grade: 8 });
    expect(runAt(AFTER + 2 * MINUTE)).toEqual(["sync", "fetch", "post ada"]);
    expect(waitsAt("feedback", AFTER + 2 * MINUTE)).toEqual(["unmarked"]);
    change("bo", { grade: 3, work: workBy("bo") });
    expect(runAt(AFTER + 3 * MINUTE)).toEqual(["post bo"]);
    change("bo", { deadlineAt: DUE + 9 * HOUR, grade: 4 });
    expect(runAt(AFTER + 4 * MINUTE)).toEqual([]);
    expect(waitsAt("post", AFTER + 4 * MINUTE)).toContain("withdrawn");
  });

  test("a draft's grade waits for its cut-off", () => {
    const { runAt, change, waitsAt } = linked({ releaseFeedback: false });
    change("bo", { cutoffAt: DUE + HOUR, work: workBy("bo", { isDraft: true }) });
    expect(runAt(AFTER)).toEqual(["sync", "fetch", "post ada"]);
    expect(waitsAt("post", AFTER)).toEqual(["drafts"]);
    expect(runAt(AFTER + HOUR)).toEqual(["sync", "fetch", "post bo"]);
  });

  test("a link to another assignment there is collected from, and posted to, afresh", () => {
    const { facts, runAt } = linked();
    runAt(AFTER);
    facts.lms = { ...MOODLE, target: "2" };
    expect(runAt(AFTER + MINUTE)).toEqual(["sync", "fetch", "post ada bo"]);
  });

  test("nothing is posted while marking is anonymous", () => {
    const { facts, runAt } = linked({ anonymous: true });
    expect(runAt(AFTER)).toEqual(["sync", "fetch", "feedback"]);
    facts.anonymous = false;
    expect(runAt(AFTER)).toEqual(["post ada bo"]);
  });

  test.each(["sync", "fetch"] as const)("a failed %s backs off, and holds marks back", (step) => {
    const { faults, runAt, lineAt } = linked();
    faults[step] = { message: "Away.", mayPass: true };
    const minutes = Array.from({ length: 20 }, (_, at) => at);
    const taken = minutes.map((minute) => runAt(AFTER + minute * (MINUTE + 100)));
    expect(minutes.filter((at) => taken[at]?.includes(step))).toEqual([0, 1, 3, 7, 15]);
    expect(taken.flat()).not.toContain("feedback");
    expect(lineAt(step, AFTER + 20 * MINUTE)?.state).toBe("failed");
    delete faults[step];
    expect(runAt(AFTER + 40 * MINUTE)).toEqual(["sync", "fetch", "feedback", "post ada bo"]);
  });

  test("an instructor can go on without work that cannot be fetched", () => {
    const { facts, faults, runAt } = linked();
    faults.fetch = { message: "1 is too large.", mayPass: true, isPartial: true };
    runAt(AFTER);
    facts.progress.fetch = { ...facts.progress.fetch, overlooked: faults.fetch.message };
    expect(runAt(AFTER + 2 * MINUTE)).toEqual(["fetch", "feedback", "post ada bo"]);
  });

  test("a refused grade is not sent again until it changes, and holds up no other", () => {
    const { faults, runAt, change, lineAt } = linked();
    faults.post = { message: "Locked.", mayPass: false, keys: ["bo"] };
    runAt(AFTER);
    delete faults.post;
    change("ada", { grade: 1 });
    expect(runAt(AFTER + 5 * MINUTE)).toEqual(["post ada"]);
    expect(lineAt("post", AFTER + 5 * MINUTE)?.failure?.message).toBe("Locked.");
    change("bo", { grade: 2 });
    expect(runAt(AFTER + 6 * MINUTE)).toEqual(["post bo"]);
    expect(lineAt("post", AFTER + 6 * MINUTE)).toMatchObject({ state: "done", failure: null });
  });
});

test("a quiz's key waits for the last student who can answer", () => {
  const students = [
    student("ada", { cutoffAt: DUE }),
    student("bo", { cutoffAt: DUE + HOUR, work: undefined, grade: null }),
  ];
  const quiz = { isOpen: true, isKeyShown: false };
  const { runAt, waitsAt } = world({ publish: false, quiz, students });
  expect(runAt(AFTER)).toEqual(["hand_in ada"]);
  expect(waitsAt("feedback", AFTER)).toEqual(["answering"]);
  expect(runAt(AFTER + HOUR)).toEqual(["hand_in bo", "feedback", "solutions"]);
});

test("whatever the dates, it settles, and posts each grade once, after its own deadline", async () => {
  const hours = fc.integer({ min: 0, max: 48 }).map((count) => DUE + count * HOUR);
  const [deadlines, times] = [fc.array(fc.option(hours), { maxLength: 6 }), fc.array(hours)];
  await fc.assert(
    fc.property(deadlines, times, fc.boolean(), (deadlines, times, gradeOnArrival) => {
      const students = deadlines.map((deadlineAt, at) => student(`${at}`, { deadlineAt }));
      const { runAt } = world({ lms: MOODLE, students, gradeOnArrival });
      const posted: string[] = [];
      for (const now of [...times.toSorted((a, b) => a - b), DUE + 99 * HOUR]) {
        const posts = runAt(now + MINUTE).filter((step) => step.startsWith("post"));
        const ids = posts.flatMap((step) => step.split(" ").slice(1));
        for (const id of ids) expect(deadlines[Number(id)] ?? Infinity).toBeLessThanOrEqual(now);
        posted.push(...ids);
      }
      const expected = students.filter(({ deadlineAt }) => deadlineAt).map(({ id }) => id);
      expect(posted.sort()).toEqual(expected);
    }),
  );
});

test("a share is reached at the first deadline by which enough have passed", async () => {
  const deadlines = fc.array(fc.option(fc.nat(20)), { minLength: 1, maxLength: 30 });
  await fc.assert(
    fc.property(deadlines, fc.integer({ min: 1, max: 100 }), fc.nat(20), (all, percent, time) => {
      const passed = all.filter((each) => each !== null && each <= time).length;
      const isReached = (shareReachedAt(all, percent) ?? Infinity) <= time;
      expect(isReached).toBe(passed * 100 >= all.length * percent);
    }),
  );
});

test("a deadline takes in the grace, as far as the cut-off", () => {
  const at = (minutes: number) => new Date(DUE + minutes * MINUTE).toISOString();
  const rule = { kind: "zero", graceMinutes: 30 } as const;
  expect(deadlineOf({ dueAt: at(0), cutoffAt: null }, rule)).toBe(DUE + 30 * MINUTE);
  expect(deadlineOf({ dueAt: at(0), cutoffAt: at(10) }, rule)).toBe(DUE + 10 * MINUTE);
  expect(deadlineOf({ dueAt: null, cutoffAt: at(10) }, rule)).toBe(DUE + 10 * MINUTE);
});
