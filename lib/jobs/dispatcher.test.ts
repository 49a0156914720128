import { afterEach, beforeEach, expect, test, vi } from "vitest";
import type { Delivery } from "./deliveries";
import { createDispatcher } from "./dispatcher";
import { HandedBack, perform } from "./perform";

vi.mock("./perform", () => ({ HandedBack: class extends Error {}, perform: vi.fn() }));
vi.mock("./deliveries", () => ({}));

let events: string[];

/** A job whose notebook takes this long, and whose result takes 20 ms to store. */
const taking = (id: string, ms: number): Delivery => ({
  ...{ id, name: "execution", retryCount: 0, isLastTry: false },
  job: { kind: "run", runId: String(ms) },
});

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

beforeEach(() => {
  events = [];
  vi.useFakeTimers();
  vi.mocked(perform).mockImplementation(async ({ id, job }, _, inSlot) => {
    try {
      await inSlot(() => {
        events.push(`${id} runs`);
        return pause(job.kind === "run" ? Number(job.runId) : 0);
      });
      await pause(20);
      events.push(`${id} is stored`);
    } catch (error) {
      events.push(error instanceof HandedBack ? `${id} goes back` : `${id} fails`);
    }
  });
});
afterEach(() => void vi.useRealTimers());

/** What happens when a worker with one slot is given these, each as soon as it has room. */
async function serve(...waiting: Delivery[]): Promise<string[]> {
  const fill = () => {
    while (jobs.hasRoom() && waiting.length > 0) waiting.splice(0, 1).forEach(jobs.begin);
  };
  const jobs = createDispatcher(1, fill);
  fill();
  await vi.runAllTimersAsync();
  return events;
}

test("while notebooks are quick, the next runs as the last is stored", async () => {
  expect(await serve(taking("a", 50), taking("b", 50))).toEqual([
    "a runs",
    "b runs",
    "a is stored",
    "b is stored",
  ]);
});

test("while they are slow, no job is held ahead", async () => {
  expect(await serve(taking("a", 5000), taking("b", 5000))).toEqual([
    "a runs",
    "a is stored",
    "b runs",
    "b is stored",
  ]);
});

test("a job held behind a slow notebook goes back, for another worker to take", async () => {
  expect(
    await serve(taking("a", 50), taking("b", 60_000), taking("c", 50), taking("d", 50)),
  ).toEqual([
    "a runs",
    "b runs",
    "a is stored",
    "c goes back",
    "b is stored",
    "d runs",
    "d is stored",
  ]);
});
