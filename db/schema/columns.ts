import { numeric, timestamp, uuid } from "drizzle-orm/pg-core";

export const id = () => uuid().primaryKey().defaultRandom();
export const instant = () => timestamp({ withTimezone: true });
export const createdAt = () => instant().notNull().defaultNow();
/** An exact decimal. Add these with lib/marks, never with `+`. */
export const points = () => numeric({ mode: "number" });

/**
 * How a version or a submission arrived: `staff` is work handed in for one student, `student` is
 * their own, and `quiz` is answered in the browser. Only `demo` code may run without a sandbox.
 */
export type Origin =
  "upload" | "staff" | "student" | "folder" | "moodle" | "canvas" | "demo" | "quiz";
