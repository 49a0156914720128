import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { type Class, type ClassName, generateClass, writeFiles } from "./classes/generate";
import type { Environments } from "./environments";
import { gradeOnFloor } from "./graders/floor";
import { type Folders, gradeWithMarkbook, missingFigures } from "./graders/markbook";
import { gradeWithMograder } from "./graders/mograder";
import { gradeWithNbgrader } from "./graders/nbgrader";
import type { Graded, Place } from "./graders/types";
import { CORES } from "./machine";
import { wrongMarks } from "./wrong-marks";

const REPEATS = 3;

type Peer = { name: string; target?: number; grade(course: Class, place: Place): Promise<Graded> };

const nbgraders = (target: number): Peer[] => [
  { name: "nbgrader", target, grade: (course, place) => gradeWithNbgrader(course, place, 1) },
  {
    name: "nbgrader, 2 processes",
    grade: (course, place) => gradeWithNbgrader(course, place, CORES),
  },
];

/** A peer's target is how many times faster Markbook should be; the floor's, how many slower. */
const COMPARISONS: Record<ClassName, { peers: Peer[]; floorTarget?: number }> = {
  plain: { peers: nbgraders(15) },
  data: { peers: nbgraders(10), floorTarget: 1.3 },
  marimo: { peers: [{ name: "mograder -j 2", target: 5, grade: gradeWithMograder }] },
};

export type Setting = {
  students: number;
  environments: Environments;
  scratch: string;
  keep?: string;
};
export type ClassResult = Awaited<ReturnType<typeof measureClass>>;

const median = (values: number[]) =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

const newFolder = ({ scratch }: Setting) => mkdtempSync(join(scratch, "run-"));

const placeIn = (environment: string, setting: Setting): Place => ({
  environment,
  home: setting.scratch,
  folder: newFolder(setting),
});

/** Times gradings of one class, and keeps what was wrong with their marks. */
function referee({ name, expected }: Class) {
  const wrong: string[] = [];
  async function time(grader: string, grading: Promise<Graded>): Promise<number> {
    const { seconds, marks } = await grading;
    const faults = wrongMarks(expected, marks);
    wrong.push(...faults.map((fault) => `${grader}: ${fault}`));
    const verdict = faults.length > 0 ? "WRONG MARKS" : "marks right";
    console.error(`${name}: ${grader} took ${seconds.toFixed(2)} s, ${verdict}`);
    return seconds;
  }
  return { wrong, time };
}

/** Every grader first marks one other student, untimed, to fill the disk's and its own caches. */
async function warmUp(name: ClassName, setting: Setting): Promise<void> {
  console.error(`${name}: warming up`);
  const { markbook, peers } = setting.environments;
  const course = generateClass(name, 1, "warm-up");
  const folders = { course: newFolder(setting), data: newFolder(setting) };
  writeFiles(folders.course, course.files);
  await gradeWithMarkbook(folders);
  await gradeOnFloor(course, placeIn(markbook, setting));
  if (peers) await COMPARISONS[name].peers[0]?.grade(course, placeIn(peers, setting));
}

export async function measureClass(name: ClassName, setting: Setting) {
  const { environments } = setting;
  const course = generateClass(name, setting.students);
  const courseDir = join(setting.keep ?? setting.scratch, name);
  writeFiles(courseDir, course.files);
  await warmUp(name, setting);

  const { time, wrong } = referee(course);
  const folders: Folders = { course: courseDir, data: "" };
  const runs: number[] = [];
  const floorRuns: number[] = [];
  // In turns, so that a change in the machine's speed falls on both.
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    floorRuns.push(
      await time("floor", gradeOnFloor(course, placeIn(environments.markbook, setting))),
    );
    folders.data = newFolder(setting);
    runs.push(await time("Markbook", gradeWithMarkbook(folders)));
  }
  wrong.push(...(await missingFigures(course, folders, newFolder(setting))));
  const unchanged = await time("Markbook, unchanged", gradeWithMarkbook(folders));
  const forced = await time("Markbook --force", gradeWithMarkbook(folders, "--force"));
  const markbook = { seconds: median(runs), runs, unchanged, forced };

  const { peers: rivals, floorTarget } = COMPARISONS[name];
  const peers = [];
  for (const { name, target, grade } of rivals) {
    if (!environments.peers) break;
    const seconds = await time(name, grade(course, placeIn(environments.peers, setting)));
    const ratio = seconds / markbook.seconds;
    peers.push({ name, seconds, ratio, target, met: target ? ratio >= target : undefined });
  }
  const seconds = median(floorRuns);
  const ratio = markbook.seconds / seconds;
  const met = floorTarget ? ratio <= floorTarget : undefined;
  const floor = { seconds, runs: floorRuns, ratio, target: floorTarget, met };
  return { name, markbook, peers, floor, wrong };
}
