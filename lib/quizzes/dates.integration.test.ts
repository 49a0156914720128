import { expect, test } from "vitest";
import { db } from "@/db/client";
import { setTeam } from "@/lib/deadlines/set-teams";
import { withDatabase } from "@/testing/database";
import { deadlinesOf } from "@/testing/deadline-class";
import { asking, quizText } from "@/testing/quiz";
import { newQuiz } from "@/testing/quiz-class";
import { closeQuizFor } from "./open-quiz";

withDatabase();

test("a quiz keeps to each student's own dates", async () => {
  const hw = await newQuiz({ "hw.md": quizText(asking("Force?", "*Newton", "Joule")) });
  const { rules, grant, row } = deadlinesOf(hw);
  const [ada, bo] = [await hw.student("Ada Byron"), await hw.student("Bo Lind")];
  await rules({ opensAt: "2998-01-01T09:00" });
  await hw.setOpen(true);
  expect(await ada.load()).toMatchObject({ sheet: null, state: { phase: "not_open" } });
  await expect((await ada.openTab()).handIn()).rejects.toThrow("not open yet");

  await rules({ opensAt: null, dueAt: "2020-01-01T12:00" });
  const [hers, his] = [await ada.openTab(), await bo.openTab()];
  await hers.answer("Q1", ["Joule"]);
  await his.answer("Q1", ["Joule"]);
  await rules({ cutoffAt: "2020-01-02T12:00" });
  expect(await hers.answer("Q1", ["Newton"])).toMatchObject({ canAnswer: false, phase: "closed" });
  await expect(hers.handIn()).rejects.toThrow("closed");

  await grant(["Bo"], { extension: { kind: "until", dueAt: "2999-01-01T12:00" } });
  const close = () =>
    db().transaction((tx) => closeQuizFor(tx, { id: hw.assignmentId }, [ada.whose.enrolmentId]));
  await Promise.all([close(), close()]);
  expect(await hw.workOf("Ada Byron")).toMatchObject({ attempt: 1, draft: true, auto: 0 });
  expect((await ada.load()).state.receipt).toMatchObject({ by: "closing", late: true });
  expect(await bo.load()).toMatchObject({
    dueAt: "2999-01-01T12:00:00.000Z",
    state: { receipt: null },
  });
  await his.answer("Q1", ["Newton"]);
  await his.handIn();
  expect((await bo.load()).state.receipt).toMatchObject({ by: "student", late: false });

  await grant(["Ada"], { extension: { kind: "until", dueAt: "2999-01-01T12:00" } });
  await hers.answer("Q1", ["Newton"]);
  await close();
  expect((await row("Ada")).work).toMatchObject({ counted: { number: 2 }, late: null, total: 1 });

  const team = {
    assignmentId: hw.assignmentId,
    enrolmentIds: [ada.whose.enrolmentId],
    team: "Otters",
  };
  await expect(setTeam(hw.instructor, { ...team, preview: false })).rejects.toThrow("no teams");
});
