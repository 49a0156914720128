import * as fc from "fast-check";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { isSameJudgement, NO_JUDGEMENT, normalise } from "@/lib/marks/judgement";
import { Drafts } from "./drafts";
import { shelveDrafts } from "./shelf";
import { Undo } from "./undo";

const target = { submissionId: "s", questionId: "q", max: 10 };
const blank = { ...NO_JUDGEMENT, revision: 0, markerName: "" };
const taras = (said, revision = 1) => ({ ...blank, ...said, revision, markerName: "Tara" });

/** A server that keeps one mark by the real one's rule, and takes a second to answer. */
function setUp(server = { mark: blank, down: false, mute: false, saves: 0 }) {
  function write({ revision, ...given }) {
    if (isSameJudgement(server.mark, given)) return { saved: true, mark: server.mark };
    if (revision !== server.mark.revision) return { saved: false, mark: server.mark };
    server.saves++;
    server.mark = { ...normalise(given), revision: revision + 1, markerName: "Me" };
    return { saved: true, mark: server.mark };
  }
  const drafts = new Drafts({
    isPassing: () => true,
    async save(request) {
      await new Promise((resolve) => setTimeout(resolve, 1000));
      const answer = server.down ? undefined : write(request);
      if (!answer || server.mute) throw new Error("Down.");
      return answer;
    },
  });
  return {
    server,
    drafts,
    type: (change) => drafts.edit(target, blank, change),
    shown: () => drafts.find(target, server.mark),
  };
}

const wait = (ms = 10_000) => vi.advanceTimersByTimeAsync(ms);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test("a burst of typing is saved once, and stays as it was typed", async () => {
  const { server, type, shown } = setUp();
  for (const points of ["7", "7,", "7,5"]) type({ points });
  await wait();
  expect(server).toMatchObject({ saves: 1, mark: { points: 7.5 } });
  expect(shown()).toMatchObject({ typed: { points: "7,5" }, state: "saved" });
});

test("what is typed during a save follows it, and does not clash with it", async () => {
  const { server, type, shown } = setUp();
  type({ comment: "Go" });
  await wait(700);
  type({ comment: "Good" });
  await wait(950);
  expect(shown()?.state).toBe("saving");
  await wait();
  expect(server.mark).toMatchObject({ comment: "Good", revision: 2 });
  expect(shown()?.state).toBe("saved");
});

test.each([
  [{ points: "40" }, "Give between 0 and 10."],
  [{ points: "four" }, "Type a number."],
  [{ points: "", adjustment: "-11" }, "Adjust by at most 10, up or down."],
])("%o leaves the stored points, and lets the comment through", async (typed, problem) => {
  const { server, type, shown } = setUp();
  type({ points: "4" });
  await wait();
  type({ ...typed, comment: "Why?" });
  await wait();
  expect(server.mark).toMatchObject({ points: 4, ticks: null, comment: "Why?" });
  expect(shown()).toMatchObject({ state: "refused", problem });
});

test("a failed save is tried until it works", async () => {
  const { server, drafts, type, shown } = setUp();
  server.down = true;
  type({ points: "3" });
  const saved = drafts.whenSaved(target, blank);
  await wait();
  expect(await saved).toBeUndefined();
  expect(shown()).toMatchObject({ state: "failed", problem: "Down." });
  server.down = false;
  await wait();
  expect(server.mark.points).toBe(3);
  expect(shown()).toMatchObject({ state: "saved", problem: undefined });
});

test("however the connection comes and goes, a lone marker's last words are saved without a clash", async () => {
  const event = fc.record({
    link: fc.constantFrom("up", "down", "mute"),
    pause: fc.constantFrom(50, 700, 1500, 5000),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(event, { minLength: 1, maxLength: 30 }), async (events) => {
      const { server, type, shown } = setUp();
      for (const [index, { link, pause }] of events.entries()) {
        Object.assign(server, { down: link === "down", mute: link === "mute" });
        type({ comment: `Take ${index + 1}` });
        await wait(pause);
      }
      Object.assign(server, { down: false, mute: false });
      await wait();
      expect([shown().state, server.mark.comment]).toEqual(["saved", `Take ${events.length}`]);
    }),
    { numRuns: 60 },
  );
});

test.each([
  ["mine", { points: 3, comment: "Mine." }],
  ["theirs", { points: 9, comment: "Hers." }],
  ["both", { points: 3, comment: "Hers.\n\nMine." }],
])("a clash waits for the marker, who keeps %s", async (keep, kept) => {
  const { server, drafts, type, shown } = setUp();
  server.mark = taras({ points: 9, comment: "Hers." });
  type({ points: "2", comment: "Mine." });
  await wait();
  type({ points: "3" });
  await wait();
  expect(server.mark.points).toBe(9);
  expect(shown()).toMatchObject({ state: "clash", theirs: { markerName: "Tara" } });
  drafts.settleClash(target, keep);
  await wait();
  expect(server.mark).toMatchObject(kept);
  expect(shown()).toMatchObject({ typed: { points: `${kept.points}` }, state: "saved" });
});

test("keeping both leaves a colleague's ticks, notes and flag that were not touched here", async () => {
  const { server, drafts, type } = setUp();
  const note = (id) => ({ id, notebook: "n", cellId: "c", line: 1, text: id });
  const ticks = { itemIds: ["a"], adjustment: -1 };
  server.mark = taras({ ticks, notes: [note("hers")], flag: "marker" });
  type({ notes: [note("mine")] });
  await wait();
  drafts.settleClash(target, "both");
  await wait();
  expect(server.mark).toMatchObject({ ticks, notes: [note("hers"), note("mine")], flag: "marker" });
});

test("a saved edit gives way to a colleague's later one", async () => {
  const { server, type, shown } = setUp();
  type({ points: "2" });
  await wait();
  server.mark = taras({ points: 5 }, 2);
  expect(shown()).toBeUndefined();
});

describe("undo", () => {
  test("takes back a key, or a run of typing, at a time", async () => {
    const { server, drafts } = setUp();
    const undo = new Undo(drafts);
    undo.edit(target, blank, { points: "4" });
    for (const comment of ["N", "No"]) undo.edit(target, blank, { comment }, "comment");
    undo.edit(target, blank, { points: "", itemIds: ["a"] });
    const seen = [];
    do {
      await wait();
      seen.push([server.mark.points, server.mark.ticks?.itemIds, server.mark.comment]);
    } while (undo.takeBack());
    expect(seen).toEqual([
      [null, ["a"], "No"],
      [4, undefined, "No"],
      [4, undefined, ""],
      [null, undefined, ""],
    ]);
  });

  test("does not take back a colleague's later mark", async () => {
    const { server, drafts, shown } = setUp();
    const undo = new Undo(drafts);
    undo.edit(target, blank, { points: "4" });
    await wait();
    server.mark = taras({ points: 5 }, 2);
    undo.takeBack();
    await wait();
    expect([server.mark.points, shown().state]).toEqual([5, "clash"]);
  });
});

describe("an edit that a closed page left unsaved", () => {
  function leftBehind() {
    const kept = new Map();
    const storage = {
      get length() {
        return kept.size;
      },
      key: (index) => [...kept.keys()][index],
      getItem: (key) => kept.get(key) ?? null,
      setItem: (key, text) => kept.set(key, text),
      removeItem: (key) => kept.delete(key),
    };
    const closed = setUp();
    shelveDrafts(closed.drafts, storage, "ana");
    closed.type({ comment: "Typed on the train." });
    vi.clearAllTimers();
    return { storage, ...setUp() };
  }

  test("is saved by that person's next page, and nobody else's", async () => {
    const { storage, server, drafts } = leftBehind();
    shelveDrafts(drafts, storage, "ben")();
    await wait();
    expect(server.saves).toBe(0);
    shelveDrafts(drafts, storage, "ana");
    await wait();
    expect([server.mark.comment, storage.length]).toEqual(["Typed on the train.", 0]);
  });

  test("clashes with what a colleague has saved since, and is kept", async () => {
    const { storage, server, drafts, shown } = leftBehind();
    server.mark = taras({ points: 5 });
    shelveDrafts(drafts, storage, "ana");
    await wait();
    expect([server.mark.points, shown().state, storage.length]).toEqual([5, "clash", 1]);
  });
});

test("a save names a suggestion for as long as the mark is the one accepted, through undo", async () => {
  const named = [];
  let mark = blank;
  const drafts = new Drafts({
    isPassing: () => false,
    async save({ suggestionId, revision, ...given }) {
      named.push(suggestionId);
      mark = { ...normalise(given), revision: revision + 1, markerName: "Me" };
      return { saved: true, mark };
    },
  });
  const undo = new Undo(drafts);
  const edit = (change) => () => undo.edit(target, mark, change);
  const takeBack = () => undo.takeBack();
  const accept = edit({ points: "7", suggestionId: "model's" });
  const steps = [
    accept,
    edit({ comment: "Good" }),
    edit({ points: "6" }),
    takeBack,
    takeBack,
    takeBack,
  ];
  for (const step of steps) {
    step();
    await wait();
  }
  expect(named).toEqual(["model's", "model's", undefined, "model's", "model's", undefined]);
  expect(mark).toMatchObject({ points: null, comment: "" });
});
