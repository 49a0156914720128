import { randomUUID } from "node:crypto";
import * as fc from "fast-check";
import { beforeEach, expect, test, vi } from "vitest";
import type { Edit } from "@/lib/quizzes/answer";
import type { QuizState } from "@/lib/quizzes/save-answers";
import { answerIn, createAnswerStore, isClash } from "./answer-store";

beforeEach(() => void vi.useFakeTimers());

function setUp() {
  const server: QuizState = {
    ...{ canAnswer: true, receipt: null, answers: {}, isOutdated: false, phase: "open" },
    dates: { opensAt: null, dueAt: null, cutoffAt: null, reason: "class" },
  };
  const network = { loses: "nothing" };
  async function send(edits: Edit[]): Promise<QuizState> {
    if (network.loses === "request") throw new Error("Offline");
    for (const { questionId, replaces, chosen, written, stamp } of server.canAnswer ? edits : []) {
      const saved = server.answers[questionId];
      if (saved && !replaces.includes(saved.stamp)) continue;
      server.answers[questionId] = { chosen, written, stamp, changed: false };
    }
    if (network.loses === "reply") throw new Error("Offline");
    return structuredClone(server);
  }
  const kept = new Map<string, string>();
  const storage = {
    get length() {
      return kept.size;
    },
    key: (at: number) => [...kept.keys()][at] ?? null,
    getItem: (key: string) => kept.get(key) ?? null,
    setItem: (key: string, value: string) => void kept.set(key, value),
    removeItem: (key: string) => void kept.delete(key),
    clear: () => kept.clear(),
  };
  function openTab() {
    const initial = structuredClone(server);
    const store = createAnswerStore({
      versionId: randomUUID(),
      initial,
      send,
      storage,
      prefix: "p",
    });
    store.subscribe(() => {});
    return {
      ...store,
      write: (written: string, id = "Q1") => store.change(id, { chosen: [], written }),
      shows: () => answerIn(store.snapshot(), "Q1").written,
      clashes: () =>
        [...store.snapshot().edits.values()].filter((e) => isClash(store.snapshot(), e)),
    };
  }
  return { server, network, kept, openTab };
}

test("an edit that wins a clash still names the sheet that it was made on", async () => {
  const { server, network, openTab } = setUp();
  network.loses = "request";
  const before = openTab();
  before.write("Mine");
  server.answers.Q1 = { chosen: [], written: "Theirs", stamp: randomUUID(), changed: false };
  const after = openTab();
  await after.resume();
  after.keepMine("Q1");
  const [made, kept] = [before, after].map((tab) => tab.snapshot().edits.get("Q1"));
  expect(kept).toMatchObject({ versionId: made?.versionId, written: "Mine" });
});

test("a failed save is shown, and tried again until it works", async () => {
  const { server, network, openTab } = setUp();
  const tab = openTab();
  network.loses = "request";
  for (let number = 1; number <= 25; number++) tab.write("Tide", `Q${number}`);
  await vi.advanceTimersByTimeAsync(10_000);
  expect(tab.snapshot().failure?.message).toBe("Offline");
  network.loses = "nothing";
  await vi.advanceTimersByTimeAsync(3000);
  expect([Object.keys(server.answers).length, tab.snapshot().failure]).toEqual([25, undefined]);
});

test.each([
  ["keepMine", "Second"],
  ["takeTheirs", "First"],
] as const)("two tabs that differ are asked about, and %s settles it", async (choice, wanted) => {
  const { server, openTab } = setUp();
  const [first, second] = [openTab(), openTab()];
  first.write("First");
  await first.sync();
  second.write("Second");
  second.write("Elsewhere", "Q2");
  await second.sync();
  second.write("Second");
  await second.sync();
  expect([server.answers.Q1?.written, server.answers.Q2?.written]).toEqual(["First", "Elsewhere"]);
  expect([second.shows(), second.clashes().length]).toEqual(["Second", 1]);
  second[choice]("Q1");
  await second.sync();
  await first.sync();
  expect([first.shows(), second.shows(), second.clashes()]).toEqual([wanted, wanted, []]);
});

test("an edit that the closing cut off is saved if the quiz is opened again", async () => {
  const { server, openTab } = setUp();
  const tab = openTab();
  server.canAnswer = false;
  tab.write("Too late");
  await tab.sync();
  expect([server.answers, tab.snapshot().edits.size]).toEqual([{}, 1]);
  server.canAnswer = true;
  await openTab().resume();
  expect(server.answers.Q1?.written).toBe("Too late");
});

test("the last thing written is saved, whatever is lost or reloaded on the way", async () => {
  const steps = fc.array(
    fc.constantFrom("write", "sync", "reload", "request", "reply", "nothing"),
    { maxLength: 30, size: "max" },
  );
  await fc.assert(
    fc.asyncProperty(steps, async (all) => {
      const { server, network, kept, openTab } = setUp();
      let [tab, last] = [openTab(), ""];
      for (const step of ["write", ...all, "nothing", "sync"]) {
        if (step === "write") {
          last += "x";
          tab.write(last);
        } else if (step === "sync") await tab.sync();
        else if (step === "reload") {
          tab = openTab();
          await tab.resume();
        } else network.loses = step;
      }
      expect([server.answers.Q1?.written, tab.snapshot().edits.size, kept.size]).toEqual([
        last,
        0,
        0,
      ]);
    }),
  );
});
