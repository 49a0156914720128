import { eq, sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { db } from "@/db/client";
import { changes, claims, enrolments, markChanges } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";
import { removePerson } from "@/lib/courses/people";
import { releaseFeedback } from "@/lib/feedback/release-feedback";
import { getScripts } from "@/lib/grading/get-scripts";
import { saveMark } from "@/lib/grading/save-mark";
import { getHistory } from "@/lib/history/get-history";
import { answerRegrade } from "@/lib/regrades/answer-regrade";
import { getRegradesOn, listRegrades } from "@/lib/regrades/list-regrades";
import { getOwnRegrades, listRegradeHints } from "@/lib/regrades/own-regrades";
import { requestRegrade, requestRegradeInput } from "@/lib/regrades/request-regrade";
import { setRegradeWindow } from "@/lib/regrades/set-window";
import { addRubricItem, editRubric } from "@/lib/rubrics/edit-rubric";
import { withdrawAttempt } from "@/lib/submissions/withdraw-attempt";
import { withDatabase } from "@/testing/database";
import { newMarking } from "@/testing/marking-team";
import { allocate, clearAllocation } from "./allocate";
import { claimAnswers, releaseClaims } from "./claim-answers";
import { getMarkingProgress } from "./get-marking-progress";

withDatabase();

type Member = Actor & { enrolmentId: string };

async function newTeam(size: number) {
  const hw = await newMarking("Asia/Tokyo");
  const { assignmentId, instructor } = hw;
  const [mei, tom] = [await hw.join("Mei Sato", "marker"), await hw.join("Tom Reed", "marker")];
  const pile = await hw.fill(size);
  const claim = (actor: Actor, shownId?: string, other: object = {}) =>
    claimAnswers(actor, {
      ...{ assignmentId, questionId: "why", shownId: shownId ?? null, mine: false, skip: [] },
      ...other,
    });
  const share = (weights: [Member, number][], other: object = {}) =>
    allocate(instructor, {
      ...{ assignmentId, by: "student", pins: [], preview: false, ...other },
      markers: weights.map(([{ enrolmentId }, weight]) => ({ id: enrolmentId, weight })),
    });
  const mine = async (actor: Actor) =>
    (await hw.scripts(actor)).flatMap((script) => (script.mine ? script.id : []));
  return { ...hw, mei, tom, pile, claim, share, mine };
}

describe("the next answer", () => {
  test("five markers who drain a pile at once get each answer exactly once", async () => {
    const { pile, claim, give, join, mei, tom } = await newTeam(30);
    const others = await Array.fromAsync(["Ada", "Bo", "Cy"], (name) => join(name, "marker"));
    async function drain(actor: Actor) {
      const opened: string[] = [];
      let saving: Promise<unknown> = Promise.resolve();
      let [shown] = (await claim(actor)).next;
      while (shown) {
        // As the desk does, it moves on while the last mark is still on its way.
        const skip = opened.slice(-1);
        const [{ next, alsoHere }] = await Promise.all([claim(actor, shown, { skip }), saving]);
        expect(alsoHere).toEqual([]);
        opened.push(shown);
        saving = give(actor, shown, "why", 5);
        [shown] = next;
      }
      await saving;
      return opened;
    }
    const opened = await Promise.all([mei, tom, ...others].map(drain));
    expect(opened.flat().sort()).toEqual(pile.toSorted());
  });

  test("claims exclude, yield to whoever opens the answer, and lapse", async () => {
    const { pile, claim, mei, tom, assignmentId } = await newTeam(7);
    const [a, b, c, d, e, f, g] = pile;
    const logged = await db().$count(changes);
    expect((await claim(mei, f)).next).toEqual([g, a]);
    expect(await claim(tom, f)).toEqual({ next: [b, c], alsoHere: ["Mei Sato"], heldByOthers: 2 });
    expect((await claim(tom, f, { questionId: "when" })).next).toEqual([g, a]);
    expect((await claim(tom, f, { questionId: null })).next).toEqual([b, c]);
    expect((await claim(tom, g, { questionId: null })).alsoHere).toEqual([]);
    expect((await claim(mei, f)).next).toEqual([a, d]);
    expect((await claim(mei, a, { skip: [f] })).next).toEqual([d]);
    expect(await claim(tom, e, { skip: [b, c, g] })).toMatchObject({ next: [], heldByOthers: 3 });
    await releaseClaims(mei, assignmentId);
    expect((await claim(tom, e, { skip: [b, c, g] })).next).toEqual([a, d]);
    await db().execute(sql`update ${claims} set expires_at = expires_at - interval '2 minutes'`);
    expect(await claim(mei, e)).toEqual({ next: [f, g], alsoHere: [], heldByOthers: 0 });
    expect(await db().$count(changes)).toBe(logged);
    await expect(claim(mei, a, { questionId: "how" })).rejects.toThrow('no question "how"');
  });
});

describe("an allocation", () => {
  test("follows students and teams, takes in late work and outlives a marker", async () => {
    const hw = await newTeam(5);
    const { mei, tom, share, mine, instructor, assignmentId } = hw;
    const [ines, kofi] = [await hw.enrol("Ines Varga"), await hw.enrol("Kofi Addo")];
    const ours = await hw.submit(ines, kofi);
    const weights: [Member, number][] = [
      [mei, 2],
      [tom, 1],
    ];
    const preview = await share(weights, { preview: true });
    expect(preview.markers.map(({ dealt }) => dealt)).toEqual([4, 2]);
    expect((await getScripts(mei, assignmentId)).allocated).toBe(false);
    expect(await share(weights)).toEqual(preview);

    const toms = await mine(tom);
    expect((await hw.claim(tom, undefined, { mine: true })).next).toEqual(toms);
    expect((await hw.claim(tom, toms[0], { mine: true, skip: [toms[1]] })).next).toEqual([]);
    await releaseClaims(tom, assignmentId);
    expect((await hw.claim(tom, undefined, { questionId: "when" })).next).toEqual(toms);

    const owner = toms.includes(ours) ? tom : mei;
    const again = await hw.submit(kofi, ines);
    expect(await mine(owner)).toContain(again);
    for (const name of ["Lia", "Max", "Noa"]) await hw.submit(await hw.enrol(name));
    const piles = await Promise.all([mine(mei), mine(tom)]);
    expect(piles.map(({ length }) => length)).toEqual([6, 3]);

    await removePerson(instructor, tom.enrolmentId);
    expect(await mine(mei)).toHaveLength(9);
    await removePerson(instructor, mei.enrolmentId);
    expect(await getMarkingProgress(instructor, assignmentId)).toMatchObject({
      allocation: { markers: [] },
      unallocated: { left: { count: 18 } },
    });
    await expect(share([[mei, 1]])).rejects.toThrow("from the course's staff");
    await clearAllocation(instructor, assignmentId);
    expect((await getScripts(instructor, assignmentId)).allocated).toBe(false);
  });

  test("made again leaves marked answers alone, and progress says who did what", async () => {
    const { mei, tom, share, give, scripts, pile, instructor, assignmentId } = await newTeam(3);
    const [done = "", begun = "", untouched] = pile;
    await share([[mei, 1]]);
    for (const id of [done, begun]) await give(mei, id, "why", 5);
    await give(instructor, done, "when", 5);
    expect(await share([[tom, 1]])).toMatchObject({ markers: [{ dealt: 2 }], finished: 1 });
    const mineOf = async (actor: Actor) => (await scripts(actor)).map(({ mine }) => mine?.join());
    expect(await mineOf(mei)).toEqual(["why,when", "why", undefined]);
    expect(await mineOf(tom)).toEqual([undefined, "when", "why,when"]);
    const { markers, questions } = await getMarkingProgress(tom, assignmentId);
    const rows = markers.map(({ name, allocated: { marked, left }, given }) =>
      [name, marked.count, left.count, given.count].join(),
    );
    expect(rows).toEqual(["Mei Sato,3,0,2", "Orla Quill,0,0,1", "Tom Reed,0,3,0"]);
    expect(questions[0]?.left).toEqual({
      count: 1,
      first: { submissionId: untouched, questionId: "why" },
    });
  });

  test("by section gives way when marking becomes anonymous", async () => {
    const { mei, tom, share, mine, makeAnonymous, courseId } = await newTeam(4);
    await db().update(enrolments).set({ section: "A" }).where(eq(enrolments.courseId, courseId));
    const both = [mei, tom].map((member): [Member, number] => [member, 1]);
    await share(both, { by: "section", pins: [{ name: "A", markerId: tom.enrolmentId }] });
    expect(await mine(tom)).toHaveLength(4);
    await makeAnonymous();
    expect(await mine(tom)).toHaveLength(2);
    await expect(share(both, { by: "section" })).rejects.toThrow("Marking is anonymous");
  });
});

describe("a regrade request", () => {
  async function newAppeal() {
    const hw = await newTeam(0);
    const { assignmentId, instructor, mei } = hw;
    const [ines, kofi] = [await hw.join("Ines Varga"), await hw.join("Kofi Addo")];
    const work = await hw.submit(ines.enrolmentId, kofi.enrolmentId);
    await hw.give(mei, work, "why", 4);
    const release = (released: boolean) => releaseFeedback(instructor, { assignmentId, released });
    const setWindow = (until: string | null) =>
      setRegradeWindow(instructor, { assignmentId, until });
    await release(true);
    await setWindow("2999-01-01T09:00");
    const ask = (actor: Member, other: object = {}) => {
      const { enrolmentId } = actor;
      const request = { assignmentId, enrolmentId, questionId: "why", reason: "See line 2." };
      return requestRegrade(actor, requestRegradeInput.parse({ ...request, ...other }));
    };
    const newest = async () => (await listRegrades(mei, assignmentId)).requests.at(-1);
    async function answer(actor: Actor, text: string, other: object = {}) {
      const reply = { assignmentId, requestId: (await newest())?.id ?? "", shownId: null, seen: 0 };
      return (await answerRegrade(actor, { ...reply, text, ...other })).sent;
    }
    const own = (actor: Member) =>
      getOwnRegrades(actor, { assignmentId, enrolmentId: actor.enrolmentId });
    return { ...hw, ines, kofi, work, release, setWindow, ask, newest, answer, own };
  }

  test("is asked once by a team, answered once, and may be followed up once", async () => {
    const { ines, kofi, mei, tom, work, ask, answer, own, give, scripts } = await newAppeal();
    const tries = await Promise.allSettled([ask(ines), ask(kofi)]);
    expect(tries.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
    expect(await scripts(mei)).toMatchObject([{ appealed: ["why"] }]);
    await give(tom, work, "why", 6, 1);
    const sent = await Promise.all([answer(mei, "Fair."), answer(tom, "Fair.")]);
    expect(sent.toSorted()).toEqual([false, true]);
    const [first, second] = sent[0] ? [mei, tom] : [tom, mei];
    expect([await answer(first, "Fair."), await answer(second, "Fair.")]).toEqual([true, false]);
    expect(await answer(second, "I agree.", { seen: 1 })).toBe(true);
    expect((await scripts(mei))[0]?.appealed).toBeUndefined();
    for (const student of [ines, kofi]) {
      const seen = await own(student);
      const replies = [{ text: "Fair.", points: 6 }, { text: "I agree." }];
      expect(seen.requests).toMatchObject([{ points: 4, replies }]);
      expect(JSON.stringify(seen)).not.toMatch(/Mei|Tom/);
    }
    await ask(kofi);
    await answer(mei, "That stands.");
    await expect(ask(ines)).rejects.toThrow("answered twice");
  });

  test("is refused outside the window, for others' work, and from staff", async () => {
    const { ines, mei, ask, own, join, release, setWindow } = await newAppeal();
    expect((await own(ines)).window).toEqual({ state: "open", until: "2999-01-01T00:00:00.000Z" });
    const hers = { enrolmentId: ines.enrolmentId };
    await expect(ask(await join("Zed"), hers)).rejects.toMatchObject({ code: "not_found" });
    await expect(ask(mei, hers)).rejects.toMatchObject({ code: "forbidden" });
    await expect(ask(ines, { questionId: "when" })).rejects.toThrow("not been marked");
    await expect(ask(ines, { questionId: "" })).rejects.toThrow("Choose one of");
    expect(() => ask(ines, { reason: "x".repeat(2001) })).toThrow("2,000 characters");
    expect(() => ask(ines, { reason: " \0\n" })).toThrow("Write a reason");
    await release(false);
    await expect(ask(ines)).rejects.toMatchObject({ code: "not_found" });
    await release(true);
    await expect(setWindow("2001-01-01T09:00")).rejects.toThrow("has passed");
    await setWindow(null);
    await expect(ask(ines)).rejects.toThrow("are closed");
  });

  test("outlasts a newer attempt, work set aside and withdrawn feedback", async () => {
    const hw = await newAppeal();
    const { ines, kofi, mei, work, answer, newest, instructor, assignmentId } = hw;
    await hw.ask(ines);
    const newer = await hw.submit(ines.enrolmentId, kofi.enrolmentId);
    expect(await hw.scripts(mei)).toMatchObject([{ id: newer, appealed: ["why"] }]);
    expect(await getRegradesOn(mei, newer)).toMatchObject([{ onOtherAttempt: true }]);
    await expect(hw.ask(kofi)).rejects.toThrow("still waiting");
    await expect(answer(mei, "Old.", { shownId: work })).rejects.toThrow("no longer counts");
    await expect(answer(mei, "Unmarked.")).rejects.toThrow("Give this answer a mark");
    for (const { enrolmentId } of [ines, kofi]) {
      for (const number of [1, 2]) {
        await withdrawAttempt(instructor, { assignmentId, enrolmentId, number, withdrawn: true });
      }
    }
    expect(await newest()).toMatchObject({ name: "Ines Varga", submissionId: null, replies: [] });
    await hw.release(false);
    expect(await answer(mei, "That work was not yours.")).toBe(true);
    const hints = () => listRegradeHints(ines, ines.enrolmentId);
    expect(await hints()).toMatchObject([{ waiting: 1, answered: 0 }]);
    await hw.release(true);
    expect(await hints()).toMatchObject([{ waiting: 0, answered: 1 }]);
  });

  test("shows in the history across attempts, and names no student when anonymous", async () => {
    const hw = await newAppeal();
    const { ines, kofi, mei, tom, work, assignmentId } = hw;
    await db().insert(markChanges).values({ submissionId: work, questionId: "when", points: 3 });
    await hw.give(mei, work, "why", 5, 1);
    await hw.ask(ines, { reason: "See line 2. Regards, Ines Varga" });
    await hw.give(mei, work, "why", 7, 2);
    await hw.answer(mei, "Fair.");
    const submissionId = await hw.submit(ines.enrolmentId, kofi.enrolmentId);
    const history = async (question?: string) => getHistory(tom, { submissionId, question });
    expect((await history("why")).filter(({ attempt }) => attempt)).toMatchObject([
      { who: "Mei Sato", event: "Regrade answered", message: "Fair.", attempt: "Attempt 1" },
      { who: "Mei Sato", points: [5, 7] },
      { who: "The student", event: "Regrade requested" },
      { who: "Mei Sato", points: [null, 4, 5] },
    ]);
    expect((await history("when")).at(-1)).toMatchObject({ points: [null, 3], differences: [] });

    await hw.makeAnonymous();
    const shown = JSON.stringify([await history(), await listRegrades(tom, assignmentId)]);
    expect(shown).toContain("See line 2.");
    expect(shown).not.toMatch(new RegExp(`Ines|Varga|Kofi|${ines.enrolmentId}`));
    const preview = await getOwnRegrades(tom, { assignmentId, enrolmentId: ines.enrolmentId });
    expect(preview.requests).toEqual([]);
    expect((await hw.own(ines)).requests).toHaveLength(1);
  });
});

test("the history has a rubric's changes, and an attempt set aside", async () => {
  const { mei, instructor, assignmentId, enrol, submit, makeAnonymous } = await newTeam(0);
  const enrolmentId = await enrol("Ines Varga");
  const submissionId = await submit(enrolmentId);
  const place = { assignmentId, questionId: "why" };
  const item = { id: crypto.randomUUID(), label: "One bulge", points: -4, extra: false };
  await addRubricItem(mei, { ...place, item });
  const ticks = { itemIds: [item.id], adjustment: null };
  await saveMark(mei, { ...place, submissionId, ticks, points: null, comment: "", revision: 0 });
  await editRubric(instructor, { ...place, items: [{ from: item, to: { ...item, points: -3 } }] });
  await withdrawAttempt(instructor, { assignmentId, enrolmentId, number: 1, withdrawn: true });
  expect(await getHistory(mei, { submissionId, question: "why" })).toMatchObject([
    { who: "Orla Quill", event: "Attempt 1 set aside", points: [] },
    { who: "Orla Quill", event: expect.stringContaining("One bulge"), points: [6, 7] },
    { who: "Mei Sato", points: [null, 6], differences: [{ what: "Ticked", after: "One bulge" }] },
  ]);
  await makeAnonymous();
  expect(await getHistory(mei, { submissionId })).toMatchObject([
    { event: "An attempt set aside", at: null },
    { at: null },
    { at: expect.any(String) },
  ]);
});
