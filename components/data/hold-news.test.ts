import { notifyManager } from "@tanstack/react-query";
import { expect, onTestFinished, test, vi } from "vitest";
import { holdNewsWhilePressed } from "./hold-news";

test("news waits for the end of a click, but not of a long press", () => {
  vi.useFakeTimers();
  vi.stubGlobal("window", new EventTarget());
  onTestFinished(holdNewsWhilePressed());
  const told = vi.fn();
  function toldAfter(ms: number, event?: string): number {
    if (event) window.dispatchEvent(new Event(event));
    vi.advanceTimersByTime(ms);
    return told.mock.calls.length;
  }
  notifyManager.schedule(told);
  expect(toldAfter(1)).toBe(1);
  notifyManager.schedule(told);
  expect([toldAfter(200, "pointerdown"), toldAfter(1, "pointerup")]).toEqual([1, 2]);
  notifyManager.schedule(told);
  expect([toldAfter(400, "pointerdown"), toldAfter(200)]).toEqual([2, 3]);
});
