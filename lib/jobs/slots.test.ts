import { setImmediate as tick } from "node:timers/promises";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { createSlots } from "./slots";

const never = new AbortController().signal;

test("runs start in order, never take more slots than there are, and free them on failure", async () => {
  const runs = fc.array(fc.record({ needs: fc.integer({ min: 1, max: 3 }), fails: fc.boolean() }));
  await fc.assert(
    fc.asyncProperty(runs, async (wanted) => {
      const withSlots = createSlots(3);
      const started: number[] = [];
      let [taken, most] = [0, 0];
      const ends = wanted.map(({ needs, fails }, index) =>
        withSlots(needs, never, async () => {
          started.push(index);
          taken += needs;
          most = Math.max(most, taken);
          await tick();
          taken -= needs;
          if (fails) throw new Error("It failed.");
        }),
      );
      await Promise.allSettled(ends);
      expect(started).toEqual([...wanted.keys()]);
      expect(most).toBeLessThanOrEqual(3);
    }),
  );
});

test("a run that stops waiting lets those behind it through", async () => {
  const withSlots = createSlots(2);
  const first = Promise.withResolvers<void>();
  const running = withSlots(1, never, () => first.promise);
  const stop = new AbortController();
  const wide = withSlots(2, stop.signal, async () => "wide");
  const narrow = withSlots(1, never, async () => "narrow");
  stop.abort(new Error("Stopped."));
  await expect(wide).rejects.toThrow("Stopped.");
  expect(await narrow).toBe("narrow");
  first.resolve();
  await running;
});
