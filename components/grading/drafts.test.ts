import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Drafts } from "./drafts";

const target = { submissionId: "s", questionId: "q", max: 10 };
const blank = { points: null, comment: "", revision: 0, markerName: "" };

/** A server that keeps one mark by the real one's rule, and takes a second to answer. */
function setUp() {
  const server = { mark: blank, down: false, saves: 0 };
  const drafts = new Drafts({
    isPassing: () => true,
    async save({ points, comment, revision }) {
      await new Promise((resolve) => setTimeout(resolve, 1000));
      if (server.down) throw new Error("Down.");
      if (revision !== server.mark.revision) return { saved: false, mark: server.mark };
      server.saves++;
      server.mark = { points, comment, revision: revision + 1, markerName: "Me" };
      return { saved: true, mark: server.mark };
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
  expect(shown()).toMatchObject({ points: "7,5", state: "saved" });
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

test("refused points leave the stored ones, and let the comment through", async () => {
  const { server, type, shown } = setUp();
  type({ points: "4" });
  await wait();
  type({ points: "40", comment: "Why?" });
  await wait();
  expect(server.mark).toMatchObject({ points: 4, comment: "Why?" });
  expect(shown()).toMatchObject({ state: "refused", problem: "Give between 0 and 10." });
});

test("a failed save is tried until it works", async () => {
  const { server, type, shown } = setUp();
  server.down = true;
  type({ points: "3" });
  await wait();
  expect(shown()).toMatchObject({ state: "failed", problem: "Down." });
  server.down = false;
  await wait();
  expect(server.mark.points).toBe(3);
  expect(shown()).toMatchObject({ state: "saved", problem: undefined });
});

test.each([
  ["mine", 3],
  ["theirs", 9],
])("a clash waits for the marker, who keeps %s", async (keep, points) => {
  const { server, drafts, type, shown } = setUp();
  server.mark = { points: 9, comment: "", revision: 1, markerName: "Tara" };
  type({ points: "2" });
  await wait();
  type({ points: "3" });
  await wait();
  expect(server.mark.points).toBe(9);
  expect(shown()).toMatchObject({ state: "clash", theirs: { markerName: "Tara" } });
  drafts.settleClash(target, keep);
  await wait();
  expect(server.mark.points).toBe(points);
  expect(shown()).toMatchObject({ points: `${points}`, state: "saved" });
});

test("a saved edit gives way to a colleague's later one", async () => {
  const { server, type, shown } = setUp();
  type({ points: "2" });
  await wait();
  server.mark = { points: 5, comment: "", revision: 2, markerName: "Tara" };
  expect(shown()).toBeUndefined();
});
