import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { type Command, InvalidArgumentError } from "commander";
import { UserError } from "@/lib/errors";
import { matchAssignment } from "@/lib/integrations/lms/match-assignment";
import { readAssignments, readCourses } from "@/lib/integrations/moodle/live/assignments";
import { openClient } from "@/lib/integrations/moodle/live/client";
import {
  CONFIG_FILE,
  chooseToken,
  chooseUrl,
  courseIdSchema,
  readSiteConfig,
} from "@/lib/integrations/moodle/live/site-config";
import { moodleSettings } from "@/lib/settings";
import { readCachedToken } from "./moodle-token";
import { printWarning } from "./output";

export type SiteOptions = { url?: string; token?: string; courseId?: string };

export type MoodleSite = Required<SiteOptions>;

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** Not `parsedBy`, whose module would load the database's code for a student. */
function parseCourseId(value: string): string {
  const { data, error } = courseIdSchema.safeParse(value);
  if (data) return data;
  throw new InvalidArgumentError(error?.issues[0]?.message ?? "");
}

export const withUrlOption = (command: Command): Command =>
  command.option(
    "--url <URL>",
    "Moodle's address (default: MOGRADER_MOODLE_URL, or mograder.toml)",
  );

/** The options of every command that talks to Moodle. */
export const withSiteOptions = (command: Command): Command =>
  withUrlOption(command)
    .option("--token <TOKEN>", "your token (default: MOGRADER_MOODLE_TOKEN, or the saved login)")
    .option("-c, --course-id <ID>", "Moodle's course id (default: mograder.toml)", parseCourseId);

/** `folder` is where to look for mograder.toml, which is not read if nothing is needed from it. */
export async function findUrl(flags: SiteOptions, folder = ".") {
  const environment = moodleSettings();
  const path = `${folder}/${CONFIG_FILE}`;
  const isSettled =
    flags.courseId && (flags.url || environment.url) && (flags.token || environment.token);
  const config = !isSettled && existsSync(path) ? readSiteConfig(await readFile(path)) : {};
  const sources = { flags, environment, config, cached: await readCachedToken() };
  const url = chooseUrl(sources);
  const { protocol, hostname } = new URL(url);
  if (protocol === "http:" && !LOOPBACK.test(hostname)) {
    printWarning(`${url} is not HTTPS, so others on the network can read what is sent to it.`);
  }
  return { url, sources };
}

async function onlyCourse(url: string, token: string): Promise<string> {
  const courses = await readCourses(openClient({ url, token }));
  const [only, another] = courses;
  if (!only) throw new UserError("This account is not enrolled in any course of Moodle.");
  if (!another) return only.id;
  const list = courses.map(({ id, name }) => `\n  ${id}  ${name}`).join("");
  throw new UserError(
    `The course is not set. Give --course-id, or add course_id to [moodle] in ${CONFIG_FILE}:${list}`,
  );
}

/** From the options, then the environment, then mograder.toml, then the saved login. */
export async function findSite(options: SiteOptions, folder?: string): Promise<MoodleSite> {
  const { url, sources } = await findUrl(options, folder);
  const token = chooseToken(url, sources);
  const courseId = options.courseId ?? sources.config.courseId ?? (await onlyCourse(url, token));
  return { url, token, courseId };
}

/** The course's assignments, as the token's own user sees them. */
export async function openCourse(options: SiteOptions) {
  const { courseId, ...access } = await findSite(options);
  const client = openClient(access);
  return { client, assignments: await readAssignments(client, courseId) };
}

export async function openOwnAssignment(typed: string, options: SiteOptions) {
  const { client, assignments } = await openCourse(options);
  return { client, assignment: matchAssignment(assignments, typed) };
}
