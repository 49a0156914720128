import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import type { HandedIn } from "@/lib/hand-in/hand-in";
import { seeded } from "../classes/random";
import { NOTEBOOK_NAME } from "../large-course/notebooks";
import type { Student } from "./seed";

/** One student in so many presses the button twice. */
const DOUBLE_CLICKS = 10;

async function ask<T>({ cookie }: Student, address: string, init?: RequestInit): Promise<T> {
  const response = await fetch(address, { ...init, headers: { cookie } });
  const body = await response.json();
  assert(response.ok, `${address} gave ${response.status}: ${JSON.stringify(body)}`);
  return body;
}

async function handIn(student: Student, own: string, clicks: number) {
  await ask(student, own);
  const started = performance.now();
  const upload = { method: "PUT", body: student.bytes };
  const { id } = await ask<{ id: string }>(student, `${own}/uploads?path=${NOTEBOOK_NAME}`, upload);
  const press = () => ask<HandedIn>(student, `${own}/hand-in?uploads=${id}`, { method: "PUT" });
  const replies = await Promise.all(Array.from({ length: clicks }, press));
  const milliseconds = performance.now() - started;
  await ask(student, own);
  return { student, milliseconds, receipts: replies.map(({ receipt }) => receipt) };
}

export type Outcome = Awaited<ReturnType<typeof handIn>>;

/** Each student starts at their own moment, however slow the server has been for the others. */
export const rush = (students: Student[], assignmentUrl: string, windowMs: number) =>
  Promise.all(
    students.map(async (student, index) => {
      await sleep(seeded(`student ${index}`).below(windowMs));
      const own = `${assignmentUrl}/students/${student.enrolmentId}`;
      return handIn(student, own, index % DOUBLE_CLICKS === 0 ? 2 : 1);
    }),
  );
