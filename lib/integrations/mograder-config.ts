import { parse as parseToml } from "smol-toml";
import { z } from "zod";
import { messageOf, UserError } from "@/lib/errors";
import type { PenaltyRule } from "@/lib/marks/penalty";
import { decodeText } from "@/lib/text/decode";

const text = z.string().trim().optional();

/** Up to the year 9999. A time in milliseconds is past that, and so is refused. */
const unixSeconds = z.number().min(0).max(253_402_300_799, "must be in Unix seconds");

const listed = z.array(z.object({ name: text, duedate: z.unknown().optional() })).optional();

const configSchema = z.object({
  title: text,
  dirs: z.object({ source: text, submitted: text }).optional(),
  defaults: z.object({ timeout: z.unknown().optional() }).optional(),
  penalties: z.looseObject({ enabled: z.unknown().optional() }).optional(),
  assignments: listed.catch(undefined),
  moodle: z.object({ assignments: listed }).optional().catch(undefined),
});

/** With mograder's defaults. */
const penaltiesSchema = z.object({
  enabled: z.boolean(),
  grace_minutes: z.number().min(0).default(5),
  per_day: z.number().min(0).default(5),
  max: z.number().min(0).default(100),
});

const notApplied = (option: string, advice: string): string =>
  `mograder.toml sets ${option}, which is not applied. ${advice}`;

function readPenalty(given: unknown, warnings: string[]): PenaltyRule | undefined {
  const { data, error } = penaltiesSchema.safeParse(given);
  if (error) {
    const faults = error.issues.map(({ path, message }) => `${path.join(".")}: ${message}.`);
    warnings.push(notApplied("a penalty", faults.join(" ")));
    return undefined;
  }
  const [percent, cap] = [Math.min(data.per_day, 100), Math.min(data.max, 100)];
  const graceMinutes = data.grace_minutes;
  return { kind: "rate", graceMinutes, percent, per: "day", cap, of: "mark", wholeMarks: true };
}

/** By assignment. As in mograder, the first of a name holds, and 0 is no date. */
function readDueDates(assignments: z.output<typeof listed> = [], warnings: string[]) {
  const dates = new Map<string, string | null>();
  for (const { name, duedate = 0 } of assignments.toReversed()) {
    const seconds = unixSeconds.safeParse(duedate).data;
    if (!name) continue;
    if (seconds === undefined) {
      warnings.push(notApplied(`a duedate for ${name}`, "Give it in Unix seconds."));
    } else
      dates.set(name.normalize("NFC"), seconds ? new Date(seconds * 1000).toISOString() : null);
  }
  return dates;
}

function parse(toml: string) {
  try {
    return configSchema.parse(parseToml(toml));
  } catch (error) {
    const reason = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
    throw new UserError(`mograder.toml cannot be read. ${reason}`, "invalid", { cause: error });
  }
}

const OWN_TIME_LIMIT = "Set the time limit with --timeout, or in the assignment's settings.";

export function readMograderConfig(toml: string) {
  const { title, dirs, defaults, penalties, assignments, moodle } = parse(toml);
  const warnings = defaults?.timeout ? [notApplied("a timeout", OWN_TIME_LIMIT)] : [];
  const penalty = penalties?.enabled ? readPenalty(penalties, warnings) : null;
  const dueDates = readDueDates(assignments?.length ? assignments : moodle?.assignments, warnings);
  return { title, ...dirs, penalty, dueDates, warnings };
}

/** When Moodle says that each student handed in, by username. */
export function readFetchTimes(path: string, bytes: Uint8Array): Map<string, Date> {
  try {
    const json = decodeText(bytes).text.trim() || "{}";
    const times = Object.entries(z.record(z.string(), unixSeconds).parse(JSON.parse(json)));
    const known = times.filter(([, seconds]) => seconds > 0);
    return new Map(known.map(([name, at]) => [name.normalize("NFC"), new Date(at * 1000)]));
  } catch (cause) {
    const message = `${path} cannot be read, so lateness cannot be judged. It must be a JSON object from usernames to Unix seconds. Fetch the work again, or delete the file.`;
    throw new UserError(message, "invalid", { cause });
  }
}
