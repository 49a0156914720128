import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { only } from "@/db/rows";
import { getPipeline } from "@/lib/assignments/get-pipelines";
import { updateSettings } from "@/lib/assignments/update-settings";
import { getFeedback, listFeedback } from "@/lib/feedback/get-feedback";
import { releaseFeedback } from "@/lib/feedback/release-feedback";
import { autograde } from "@/lib/grading/autograde";
import { saveMark } from "@/lib/grading/save-mark";
import { getGroups } from "@/lib/groups/get-groups";
import { getErrors } from "@/lib/insight/get-errors";
import { listRegrades } from "@/lib/regrades/list-regrades";
import { requestRegrade } from "@/lib/regrades/request-regrade";
import { setRegradeWindow } from "@/lib/regrades/set-window";
import { renderFeedback } from "@/lib/render/feedback";
import { addRubricItem } from "@/lib/rubrics/edit-rubric";
import { getRenderedSubmission } from "@/lib/submissions/get-submission";
import { withdrawAttempt } from "@/lib/submissions/withdraw-attempt";
import { sendBack, writer } from "@/testing/course-moodle";
import { withDatabase } from "@/testing/database";
import { fakeMoodle } from "@/testing/moodle";
import { asking, quizText } from "@/testing/quiz";
import { answerOf, newQuiz, textIn } from "@/testing/quiz-class";
import { enterPaper, getPaper } from "./enter-paper";
import { getOwnQuiz } from "./get-own-quiz";
import { setQuizOpen } from "./open-quiz";
import { printQuiz } from "./print-quiz";
import { questionsOf } from "./words";

// No worker is started: nothing here may wait for the queue.
withDatabase();

const [ADA, BO, CY] = ["Ada Newton", "Bo Lind", "Cy Moss"];
const UNIT = asking("What is the unit of forse?", "*Newton", "Joule", "Watt");
const PRIMES = asking("Which are prime? (2 pts)", "*2", "*3", "4", "9");
const WHY = asking("Why are there tides? (3 pts)");
const SOURCE = { "hw.md": quizText(UNIT, PRIMES, `${WHY} The model answer.`) };
const NOT_FOUND = { code: "not_found" };

type Quiz = Awaited<ReturnType<typeof newQuiz>>;

async function configure({ instructor, assignmentId }: Quiz, change: object) {
  const { settings } = await getPipeline(instructor, assignmentId);
  await updateSettings(instructor, { assignmentId, due: null, ...settings, ...change });
}

async function answering(hw: Quiz, name: string, answers: Record<string, string | string[]>) {
  const student = await hw.student(name);
  const tab = await student.openTab();
  for (const [id, given] of Object.entries(answers)) await tab.answer(id, given);
  return { ...student, ...tab };
}

async function opened(files = SOURCE) {
  const hw = await newQuiz(files);
  await hw.setOpen(true);
  return hw;
}

test("a class answers, is marked, and reads its choices against the key", async () => {
  const hw = await opened();
  const { instructor, assignmentId } = hw;
  await configure(hw, { due: "2020-01-01T12:00" });
  const ada = await answering(hw, ADA, { Q1: ["Newton"], Q2: ["2"], Q3: "### The Moon, says Ada" });
  const bo = await answering(hw, BO, { Q1: ["Joule"], Q2: ["2"] });
  await Promise.all([ada.handIn(), ada.handIn(), bo.handIn()]);
  expect(await hw.workOf(ADA)).toMatchObject({ attempt: 1, late: true, status: "needs_marking" });
  expect(await hw.pointsOf(ADA)).toEqual({ Q1: 1, Q2: 0, Q3: null });
  expect(await hw.pointsOf(BO)).toEqual({ Q1: 0, Q2: 0, Q3: 0 });
  expect(await ada.answer("Q1", ["Watt"])).toMatchObject({
    canAnswer: false,
    receipt: { late: true },
  });
  expect((await ada.load()).sheet).toBeNull();

  const question = { assignmentId, questionId: "Q2" };
  expect(await getErrors(instructor, question)).toMatchObject([{ label: "Chose “2”" }]);
  expect((await getGroups(instructor, question)).groups).toMatchObject([{ kind: "identical" }]);
  await configure(hw, { allOrNothing: false });
  const { id } = await hw.workOf(ADA);
  const item = { id: randomUUID(), label: "Names the Moon", points: 2.5, extra: false };
  await addRubricItem(instructor, { assignmentId, questionId: "Q3", item });
  const ticks = { itemIds: [item.id], adjustment: null };
  await saveMark(instructor, {
    submissionId: id,
    questionId: "Q3",
    points: null,
    ticks,
    comment: "",
    revision: 0,
  });
  expect(await hw.pointsOf(ADA)).toEqual({ Q1: 1, Q2: 1, Q3: 2.5 });

  const moodle = fakeMoodle({
    people: [ADA, BO].map((name) => writer(name, { files: undefined })),
    maxGrade: 6,
  });
  await hw.importFiles({ "grades.csv": moodle.downloadWorksheet() });
  const { received, feedbackFiles } = await sendBack(hw, moodle);
  expect([received.map(([grade]) => grade), feedbackFiles]).toEqual([[4.5, 1], 2]);

  await expect(getFeedback(bo.actor, bo.whose)).rejects.toMatchObject(NOT_FOUND);
  expect(await listFeedback(bo.actor, bo.whose.enrolmentId)).toMatchObject([{ mark: null }]);
  await releaseFeedback(instructor, { assignmentId, released: true });
  await expect(hw.setOpen(true)).rejects.toThrow("Feedback shows the key");
  expect((await getPipeline(instructor, assignmentId)).quiz?.state).toBe("closed");
  const page = textIn({ html: renderFeedback((await getFeedback(bo.actor, bo.whose)).feedback) });
  expect(page).toMatch(/Joule\s*Chosen, wrong☐Newton\s*Right, not chosen/);
  expect(page).not.toMatch(/model answer|Tests/);
  await setRegradeWindow(instructor, { assignmentId, until: "2999-01-01T12:00" });
  await requestRegrade(bo.actor, { ...bo.whose, questionId: "Q1", reason: "Look again." });
  expect((await listRegrades(instructor, assignmentId)).requests).toMatchObject([
    { questionId: "Q1" },
  ]);

  await configure(hw, { allOrNothing: false, anonymous: true });
  const rendered = await getRenderedSubmission(instructor, id);
  expect(rendered.excerpts[2]?.promptIds).toEqual([
    expect.stringMatching(/-part$/),
    expect.any(String),
  ]);
  const shown = JSON.stringify(rendered);
  expect(shown).toContain("☑ Newton");
  expect([shown.includes("### The Moon, says"), shown.includes("Ada")]).toEqual([true, false]);
});

test("nothing that a student is sent depends on the key", async () => {
  const hw = await newQuiz(SOURCE);
  const [ada, bo] = [await hw.student(ADA), await hw.student(BO)];
  await expect(ada.load()).rejects.toMatchObject(NOT_FOUND);
  expect(await listFeedback(ada.actor, ada.whose.enrolmentId)).toEqual([]);
  await hw.setOpen(true);
  for (const other of [bo.actor, hw.instructor]) {
    await expect(getOwnQuiz(other, ada.whose)).rejects.toMatchObject(NOT_FOUND);
  }
  await (await ada.openTab()).answer("Q1", ["Newton"]);
  async function everythingSent() {
    const quiz = await ada.load();
    const home = await listFeedback(ada.actor, ada.whose.enrolmentId);
    return JSON.stringify([quiz, home]).replaceAll(quiz.versionId, "");
  }
  const before = await everythingSent();
  const unit = asking("What is the unit of forse?", "*Watt", "Joule", "Newton");
  const primes = asking("Which are prime? (2 pts)", "*9", "*4", "*3", "2");
  await hw.drop({ "hw.md": quizText(unit, primes, `${WHY} Another.`) }, { name: "hw" });
  expect((await getPipeline(hw.instructor, hw.assignmentId)).source.version).toBe(2);
  expect(await everythingSent()).toBe(before);
  expect(before).toContain("Joule");
});

test("each student has a lasting order of their own, within the parts", async () => {
  const many = [..."abcdefghijkl"];
  const questions = many.map((name) => asking(name, "None of the above", "*right", ...many));
  const hw = await opened({ "hw.md": quizText(...questions, "## Last", WHY) });
  const [ada, bo] = [await hw.student(ADA), await hw.student(BO)];
  const [first, again, other] = [await ada.openTab(), await ada.openTab(), await bo.openTab()];
  const idsOf = (tab: typeof first) => tab.questions.map(({ id }) => id);
  const choicesOf = (tab: typeof first) =>
    tab.questions.find(({ id }) => id === "Q1")?.choices.map(textIn);
  expect(again.questions).toEqual(first.questions);
  expect(idsOf(other)).not.toEqual(idsOf(first));
  expect(choicesOf(other)).not.toEqual(choicesOf(first));
  expect([idsOf(first).at(-1), choicesOf(first)?.at(-1)]).toEqual(["Q13", "None of the above"]);
});

test("a second tab overwrites nothing unseen, and closing hands in what was saved", async () => {
  const hw = await opened();
  const ada = await answering(hw, ADA, {});
  const [second, third] = [await ada.openTab(), await ada.openTab()];
  await ada.answer("Q3", "First");
  expect((await second.answer("Q3", "Second")).answers.Q3?.written).toBe("First");
  await expect(third.handIn()).rejects.toThrow("changed in another tab");
  await answering(hw, BO, { Q3: " " });
  await configure(hw, { due: "2999-01-01T12:00" });
  await hw.setOpen(false);
  expect(await hw.workOf(ADA)).toMatchObject({ draft: true, late: false, status: "needs_marking" });
  expect((await hw.rowOf(BO)).submission).toBeNull();
  expect((await ada.answer("Q3", "Too late")).answers.Q3?.written).toBe("First");

  await hw.setOpen(true);
  await ada.handIn();
  expect(await hw.workOf(ADA)).toMatchObject({ attempt: 1, draft: false });
  await hw.mark(ADA, "Q3", 2);
  await withdrawAttempt(hw.instructor, { ...ada.whose, number: 1, withdrawn: true });
  await hw.setOpen(false);
  expect((await hw.rowOf(ADA)).submission).toBeNull();
  await hw.setOpen(true);
  await ada.handIn();
  expect(await hw.workOf(ADA)).toMatchObject({ attempt: 2, total: 2 });
});

test("whoever was shown the key cannot go on, unless the instructor says so", async () => {
  const hw = await opened();
  const { instructor, assignmentId } = hw;
  const [ada, bo] = [await answering(hw, ADA, { Q1: ["Joule"] }), await answering(hw, BO, {})];
  for (const released of [true, false])
    await releaseFeedback(instructor, { assignmentId, released });
  expect((await getPipeline(instructor, assignmentId)).quiz?.keyShown).toBe(true);
  await hw.setOpen(true);
  expect(await ada.answer("Q1", ["Newton"])).toMatchObject({ canAnswer: false });
  await bo.answer("Q1", ["Newton"]);
  await hw.setOpen(false);
  expect([(await hw.pointsOf(ADA)).Q1, (await hw.pointsOf(BO)).Q1]).toEqual([0, 1]);

  const mayAnswer = () =>
    Array.fromAsync([ada, bo], async ({ load }) => (await load()).state.canAnswer);
  await hw.setOpen(true);
  expect(await mayAnswer()).toEqual([false, true]);
  await setQuizOpen(instructor, { assignmentId, open: true, despiteKey: true });
  expect(await mayAnswer()).toEqual([true, true]);
});

test("a fix moves no answer or mark, handed in or not", async () => {
  const hw = await opened();
  const ada = await answering(hw, ADA, { Q1: ["Joule"], Q2: ["2", "3"], Q3: "The Moon" });
  await ada.handIn();
  await hw.mark(ADA, "Q3", 2.5);
  const bo = await answering(hw, BO, { Q1: ["Joule"], Q2: ["9"] });
  const cy = await answering(hw, CY, { Q1: ["Newton"], Q2: ["9"] });
  const unit = asking("What is the unit of force?", "Watt", "*Joules", "Newton");
  const primes = asking("Which are prime? (2 pts)", "*3", "8", "*2", "4");
  await hw.drop({ "hw.md": quizText(asking("Who?"), WHY, primes, unit) }, { name: "hw" });
  await autograde(hw.instructor, { assignmentId: hw.assignmentId });
  expect(await hw.pointsOf(ADA)).toEqual({ Q1: 1, Q2: 2, Q3: 2.5, Q4: null });

  const reloaded = await bo.openTab();
  const joules = answerOf(only(reloaded.questions.filter(({ id }) => id === "Q1")), ["Joules"]);
  expect((await bo.load()).state.answers).toMatchObject({
    Q1: { ...joules, changed: false },
    Q2: { chosen: [], changed: true },
  });
  await reloaded.answer("Q2", ["2", "3"]);
  await reloaded.handIn();
  expect((await cy.answer("Q3", "From the old page")).isOutdated).toBe(true);
  await hw.setOpen(false);
  expect(await hw.pointsOf(BO)).toEqual({ Q1: 1, Q2: 2, Q3: 0, Q4: 0 });
  expect(await hw.pointsOf(CY)).toEqual({ Q1: 0, Q2: null, Q3: null, Q4: null });
});

test("an answer whose question is replaced mid-quiz comes back to the student, and to a marker", async () => {
  const hw = await opened();
  const ada = await answering(hw, ADA, { Q3: "The Moon" });
  const bo = await answering(hw, BO, { Q3: "The Sun" });
  await hw.drop({ "hw.md": quizText(UNIT, PRIMES, WHY.replace("Why", "How")) }, { name: "hw" });
  expect((await ada.load()).orphans).toEqual([
    { id: "Q3", asked: "Why are there tides?", answer: "The Moon" },
  ]);
  await (await ada.openTab()).handIn();
  await (await bo.openTab()).answer("Q1", ["Newton"]);
  await hw.setOpen(false);
  expect(await hw.pointsOf(ADA)).toEqual({ Q1: 0, Q2: 0, Q4: null });
  expect(await hw.pointsOf(BO)).toEqual({ Q1: 1, Q2: 0, Q4: null });
  const rendered = await getRenderedSubmission(hw.instructor, (await hw.workOf(ADA)).id);
  expect(JSON.stringify(rendered)).toContain("The Moon");
});

test("a paper that is filled in from its printed key has every choice right", async () => {
  const hw = await newQuiz(SOURCE);
  const { instructor, assignmentId } = hw;
  const print = (what: "papers" | "key") => printQuiz(instructor, { assignmentId, count: 3, what });
  const [papers, key] = [await print("papers"), await print("key")];
  expect(await print("papers")).toBe(papers);
  expect([papers, key].map((html) => html.includes("The model answer."))).toEqual([false, true]);

  const { paper } = await getPaper(instructor, assignmentId, "1-3");
  if (!paper) throw new Error("There is no paper 1-3.");
  const questions = questionsOf(paper.sheet);
  const printed = papers
    .slice(papers.lastIndexOf("<article"))
    .matchAll(/<b>[A-D]<\/b>(.*?)<\/li>/gs);
  expect([...printed].map(([, html = ""]) => textIn({ html }))).toEqual(
    questions.flatMap(({ choices }) => choices.map(textIn)),
  );
  const letters = [...key.slice(key.indexOf("Paper 1-3")).matchAll(/<b>(.*?)<\/b>/g)];
  const answers = questions.map(({ id, choices }, at) => {
    const ticked = choices.filter((_, place) => letters[at]?.[1]?.includes("ABCD".charAt(place)));
    return [id, { chosen: ticked.map((choice) => choice.id), written: "" }];
  });
  const whose = {
    assignmentId,
    enrolmentId: await hw.enrol(ADA),
    versionId: paper.sheet.versionId,
  };
  await enterPaper(instructor, { ...whose, answers: Object.fromEntries(answers) });
  expect(await hw.pointsOf(ADA)).toEqual({ Q1: 1, Q2: 2, Q3: null });
  expect((await getPaper(instructor, assignmentId, "2-1")).paper).toBeNull();
});
