import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { quizAnswers } from "@/db/schema";
import { getPipeline } from "@/lib/assignments/get-pipelines";
import { startWorker } from "@/lib/jobs/worker";
import { getRenderedSubmission } from "@/lib/submissions/get-submission";
import { acceptSuggestions } from "@/lib/suggestions/accept";
import { applyProposal } from "@/lib/versions/apply-proposal";
import { getVersions } from "@/lib/versions/get-versions";
import { replaceQuestion } from "@/lib/versions/manage-proposal";
import { proposeUpload } from "@/lib/versions/propose-upload";
import { rollBack } from "@/lib/versions/roll-back";
import { withDatabase } from "@/testing/database";
import { asking, quizText } from "@/testing/quiz";
import { newQuiz } from "@/testing/quiz-class";
import { suggestionsOf, withFakeModel } from "@/testing/suggestions";
import { requireQuiz } from "./load-quiz";
import { MOST_AT_ONCE } from "./record-answers";

withDatabase();
const fake = withFakeModel();

const ADA = "Ada Voss";
const UNIT = asking("Unit of force?", "Newton", "*Joule");
const WHY = `${asking("Why 2 tides? (3 pts)")} The model answer.`;
const HOW = asking("How do waves form? (2 pts)");

let stopWorker: () => Promise<void>;
beforeAll(async () => {
  stopWorker = await startWorker(2);
});
afterAll(() => stopWorker());

async function opened() {
  const hw = await newQuiz({ "hw.md": quizText(UNIT, WHY, HOW) });
  await hw.setOpen(true);
  return hw;
}

test("an accepted suggestion and a typed mark stay with their questions through a fix and back", async () => {
  const hw = await opened();
  const { instructor, assignmentId } = hw;
  const tab = await (await hw.student(ADA)).openTab();
  await tab.answer("Q1", ["Newton"]);
  await tab.answer("Q2", `The Moon, says ${ADA}`);
  await tab.answer("Q3", "Wind");
  await tab.handIn();
  await hw.mark(ADA, "Q3", 1.5);

  const model = suggestionsOf(hw, fake());
  await model.set({ mode: "manual_only" });
  const { open } = await model.get({ which: "unmarked" });
  const { system, user } = only(fake().requests);
  expect(system).toMatch(/## Part\s+### Why 2 tides\?.*The model answer\./s);
  expect(user).toContain("The Moon, says REDACTED");
  await acceptSuggestions(instructor, { assignmentId, chosen: open, overrideTests: false });
  const marks = { Q1: 0, Q2: 1, Q3: 1.5 };
  expect(await hw.pointsOf(ADA)).toEqual(marks);

  async function preview() {
    const { id, impact } = await vi.waitUntil(
      async () => {
        const { proposal } = await getVersions(instructor, assignmentId);
        return !proposal?.isBusy && proposal;
      },
      { timeout: 60_000 },
    );
    return { assignmentId, proposalId: id, questions: impact.questions };
  }
  const unit = asking("Unit of force?", "*Newton", "Joule");
  const how = HOW.replace("form", "not form");
  const uploadIds = await hw.upload({ "hw.md": quizText(how, WHY.replace("2", "two"), unit) });
  await proposeUpload(instructor, { assignmentId, uploadIds, preview: false });
  const fix = await preview();
  expect(fix.questions).toMatchObject([
    { id: "Q3", before: { asks: "How do waves form?" }, after: { asks: "How do waves not form?" } },
    { id: "Q4", before: null, after: { asks: "Why two tides?" } },
    { id: "Q2", before: { asks: "Why 2 tides?" }, after: null, byHand: 1 },
  ]);
  await replaceQuestion(instructor, { ...fix, removed: "Q2", added: "Q4" });
  await applyProposal(instructor, fix);
  expect(await hw.pointsOf(ADA)).toEqual({ ...marks, Q1: 1 });
  const { repairs } = await getRenderedSubmission(instructor, (await hw.workOf(ADA)).id);
  expect(repairs[0]?.message).toContain("earlier wording: “How do waves form?”");

  await rollBack(instructor, { assignmentId, number: 1 });
  await applyProposal(instructor, await preview());
  expect(await hw.pointsOf(ADA)).toEqual(marks);
});

test("closing on many drafts hands them all in, and leaves their marking to a worker", async () => {
  const hw = await opened();
  const { instructor, assignmentId } = hw;
  const { version } = (await requireQuiz(instructor, assignmentId, "marker")).quiz;
  const count = MOST_AT_ONCE + 1;
  const draft = { assignmentId, versionId: version.id, questionId: "Q1", chosen: ["Joule"] };
  const drafts = await Array.fromAsync({ length: count }, async (_, at) => ({
    ...{ ...draft, written: "", stamp: randomUUID() },
    enrolmentId: await hw.enrol(`Student${at} Voss`),
  }));
  await db().insert(quizAnswers).values(drafts);
  await stopWorker();
  await hw.setOpen(false);
  expect(await getPipeline(instructor, assignmentId)).toMatchObject({
    submitted: count,
    progress: { done: 0, total: count },
  });
  stopWorker = await startWorker(2);
  await hw.settle();
  expect((await hw.rows()).map(({ submission }) => submission?.total)).toEqual(drafts.map(() => 1));
});
