import { existsSync, statSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import { z } from "zod";
import { courseInput } from "@/lib/courses/create-course";
import { poolsSchema } from "@/lib/profiles/pools";

/** Turns a schema into the parser of an option's value. */
export const parsedBy =
  <T>(schema: z.ZodType<T>) =>
  (value: string): T => {
    const parsed = schema.safeParse(value);
    if (parsed.success) return parsed.data;
    throw new InvalidArgumentError(parsed.error.issues.map(({ message }) => message).join(" "));
  };

export const existingFile = parsedBy(
  z.string().refine((path) => existsSync(path) && !statSync(path).isDirectory(), {
    error: "There is no such file.",
  }),
);

const JOBS = "Give a whole number from 1 to 256.";

export const jobsOption = () =>
  new Option("-j, --jobs <N>", "notebooks to run at once (default: one for each core)").argParser(
    parsedBy(z.coerce.number(JOBS).int(JOBS).min(1, JOBS).max(256, JOBS)),
  );

export const poolOption = () =>
  new Option("--pool <NAME>", "a pool whose jobs to run; repeatable (default: default)").argParser(
    (names, earlier: string[] = []) => [...earlier, ...parsedBy(poolsSchema)(names)],
  );

export type CourseOptions = { courseDir?: string; course?: string };

/** The argument and options of every command that works on one assignment. */
export const forAssignment = (command: Command): Command =>
  command
    .argument("<assignment>", "the assignment's name", (name) =>
      name.replace(/\/+$/, "").normalize("NFC"),
    )
    .option(
      "--course-dir <DIR>",
      "a course folder, with source/ in it, to import first (default: .)",
    )
    .option("--course <CODE>", "a stored course", parsedBy(courseInput.shape.code));
