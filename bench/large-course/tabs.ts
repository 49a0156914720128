import assert from "node:assert/strict";
import { only } from "@/db/rows";
import type { Pipeline } from "@/lib/assignments/get-pipelines";
import type { Gradebook } from "@/lib/grading/get-gradebook";
import { getMarkSheet } from "@/lib/grading/get-mark-sheet";
import type { Pile } from "@/lib/grading/get-scripts";
import { type PackedGradebook, unpackGradebook } from "@/lib/grading/packed-gradebook";
import { saveMark } from "@/lib/grading/save-mark";
import type { Insight } from "@/lib/insight/get-insight";
import type { QuestionInsight } from "@/lib/insight/get-question-insight";
import type { SubmissionList } from "@/lib/submissions/list-submissions";
import { type PackedList, unpackList } from "@/lib/submissions/packed-list";
import { ESSAYS, expectedTotal, RERUN_LAB } from "./plan";
import { spreadOf, type Timings } from "./samples";
import { labOf, type SeededCourse } from "./seed";

export type Site = { url: string; cookie: string };
type Request = { name: string; path: string; check: (body: string) => void };

const textOf = (html: string) => html.replace(/<!--.*?-->/g, "").replace(/<[^>]*>/g, "|");

/** Every request that gives a tab its data, with a check of the answer against the plan. */
export function tabRequests(course: SeededCourse): Request[] {
  const { courseId, students, labs } = course;
  const { assignmentId } = labOf(course, RERUN_LAB);
  const totalsOf = (lab: number) => students.map(({ work }) => expectedTotal(work[lab]));
  const markedIn = (lab: number) => totalsOf(lab).filter((total) => total !== null).length;
  const submittedIn = (lab: number) => students.filter(({ work }) => work[lab]).length;
  const first = only(students);

  function checkFirstRow(html: string): void {
    const row = html.split("<tr").find((each) => each.includes(`>${first.name}</a>`)) ?? "";
    const total = expectedTotal(first.work[RERUN_LAB]);
    assert(textOf(row).includes(`|${total}|`), `${first.name}'s row lacks their total, ${total}.`);
  }
  const shows = (html: string, text: string) =>
    assert(textOf(html).replaceAll("|", "").includes(text), `The page lacks "${text}".`);
  const showsMarked = (html: string) =>
    shows(html, `${markedIn(RERUN_LAB)} of ${submittedIn(RERUN_LAB)}`);
  const checkList = ({ rows }: SubmissionList) =>
    assert.deepEqual(
      rows.map(({ submission }) => submission?.total ?? null),
      totalsOf(RERUN_LAB),
    );
  const checkGradebook = (gradebook: Gradebook) =>
    assert.deepEqual(
      gradebook.students.map(({ marks }) => marks.map((mark) => mark?.total ?? null)),
      students.map(({ work }) => work.map(expectedTotal)),
    );
  const page = (name: string, check: Request["check"]): Request => ({
    name: `${name} page`,
    path: `courses/${courseId}/${name.toLowerCase()}?assignment=${assignmentId}`,
    check,
  });
  const route = <T>(name: string, path: string, check: (data: T) => void): Request => ({
    name,
    path: `api/v1/${path}`,
    check: (body) => check(JSON.parse(body)),
  });

  const list = `assignments/${assignmentId}/submissions`;
  const insight = `assignments/${assignmentId}/insight`;
  const [{ id: essay }] = ESSAYS;
  const essaysMarked = () =>
    students.filter(({ work }) => work[RERUN_LAB]?.given.has(essay)).length;
  const gradebook = `courses/${courseId}/gradebook`;
  return [
    route<Pipeline[]>("Assignments data", `courses/${courseId}/assignments`, (pipelines) =>
      assert.deepEqual(
        pipelines.map(({ submitted, marked }) => [submitted, marked]),
        labs.map((_, lab) => [submittedIn(lab), markedIn(lab)]),
      ),
    ),
    route<PackedList>("Submissions data", `${list}/packed`, (data) => checkList(unpackList(data))),
    route<Pile>("Grading data", `assignments/${assignmentId}/scripts`, ({ scripts }) =>
      assert.equal(scripts.filter(({ marked }) => marked).length, markedIn(RERUN_LAB)),
    ),
    route<PackedGradebook>("Students data", `${gradebook}/packed`, (data) =>
      checkGradebook(unpackGradebook(data)),
    ),
    route("Submissions, plain JSON", list, checkList),
    route("Students, plain JSON", gradebook, checkGradebook),
    route<Insight>("Insight data", insight, ({ questions }) =>
      assert.equal(questions.find(({ id }) => id === essay)?.marked, essaysMarked()),
    ),
    route<QuestionInsight>(
      "Insight, one question",
      `${insight}/question?questionId=${essay}`,
      ({ marked, answers }) =>
        assert.deepEqual([marked, answers.length], [essaysMarked(), submittedIn(RERUN_LAB)]),
    ),
    page("Assignments", showsMarked),
    page("Submissions", checkFirstRow),
    // The desk is drawn in the browser, from the pile that the page brings.
    page("Grading", (html) =>
      assert.equal(html.match(/"marked\\+":true/g)?.length, markedIn(RERUN_LAB)),
    ),
    page("Students", checkFirstRow),
  ];
}

/** Until the last byte has been received and decompressed. */
export async function timeRequest({ url, cookie }: Site, { path, check }: Request) {
  const start = performance.now();
  const response = await fetch(url + path, { headers: { cookie }, redirect: "error" });
  const body = await response.arrayBuffer();
  const taken = performance.now() - start;
  assert.equal(response.status, 200, path);
  check(new TextDecoder().decode(body));
  return taken;
}

/** From this process, as another web process would: the server is told nothing. */
export async function changeMark(course: SeededCourse): Promise<void> {
  const submissionId = only(labOf(course, RERUN_LAB).submissionIds) ?? "";
  const given = only(course.students).work[RERUN_LAB]?.given;
  const [{ id, tenths: max }] = ESSAYS;
  const tenths = ((given?.get(id) ?? 0) + 1) % max;
  const { questions } = await getMarkSheet(course.actor, submissionId);
  const { revision, comment } = only(questions.filter((question) => question.id === id)).mark;
  const mark = { submissionId, questionId: id, points: tenths / 10, comment, revision };
  await saveMark(course.actor, mark);
  given?.set(id, tenths);
}

/** The tabs take turns, so that a passing disturbance does not fall on one of them. */
export async function timeTabs(
  site: Site,
  course: SeededCourse,
  rounds: number,
  beforeEach?: () => Promise<void>,
): Promise<Timings> {
  const timed = tabRequests(course).map((request) => ({ request, samples: [] as number[] }));
  for (let round = 0; round < rounds; round++) {
    for (const { request, samples } of timed) {
      await beforeEach?.();
      samples.push(await timeRequest(site, request));
    }
  }
  return new Map(timed.map(({ request, samples }) => [request.name, spreadOf(samples)]));
}
