import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { eq } from "drizzle-orm";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { db } from "@/db/client";
import { assignments } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";
import { autograde } from "@/lib/grading/autograde";
import { saveMark } from "@/lib/grading/save-mark";
import { EXECUTION_QUEUE, queue } from "@/lib/jobs/queue";
import { startWorker } from "@/lib/jobs/worker";
import { addRubricItem } from "@/lib/rubrics/edit-rubric";
import { getPair } from "@/lib/similarity/get-pair";
import { getSimilarity } from "@/lib/similarity/get-similarity";
import { reportSimilarity } from "@/lib/similarity/report-similarity";
import { storeFiles } from "@/lib/storage/files";
import { recordAttempts } from "@/lib/submissions/record-attempts";
import { ALIKE, ALIKE_FOLDER, ALIKE_SOURCE, work } from "@/testing/alike-class";
import { commandLine, scratchFolder, writeTree } from "@/testing/cli";
import { newAssignment, type TestAssignment } from "@/testing/course";
import { namedBytes } from "@/testing/course-files";
import { withDatabase } from "@/testing/database";
import { getErrors } from "./get-errors";
import { getInsight } from "./get-insight";
import { getQuestionInsight } from "./get-question-insight";

withDatabase();

type Handing = [names: string[], file: string];

/** Each list of names is one team. */
async function classOf(...handed: Handing[]) {
  const hw = await newAssignment({ "hw.ipynb": ALIKE_SOURCE });
  const batch = await Array.fromAsync(handed, async ([names, file]) => ({
    enrolmentIds: await Array.fromAsync(names, (name) => hw.enrol(name)),
    files: await storeFiles(namedBytes({ "hw.ipynb": file })),
  }));
  await db().transaction((tx) => recordAttempts(tx, hw.assignmentId, batch, "staff"));
  return hw;
}

const leadsIn = ({ instructor, assignmentId }: TestAssignment) =>
  vi.waitUntil(async () => (await getSimilarity(instructor, assignmentId)).leads, 60_000);

const strongPairsIn = async (hw: TestAssignment) =>
  (await leadsIn(hw)).pairs.flatMap(({ a, b, score }) =>
    score > 0.7 ? `${a.name} & ${b.name}` : [],
  );

const CLASS: Handing[] = [
  [["Ada Varga"], ALIKE.ada],
  [["Bo Addo"], ALIKE.bo],
  [["Cy Sato", "Cleo Roy"], ALIKE.cy],
  [["Di Haddad"], ALIKE.di],
  [["Eve Quist"], ALIKE.eve],
];

describe("similarity", () => {
  test("follows the attempts that count, and never pairs a team", async () => {
    const hw = await classOf(...CLASS, [["Fay Orr"], "%PDF-1.7"]);
    expect(await strongPairsIn(hw)).toEqual(["Ada Varga & Bo Addo"]);
    expect(await leadsIn(hw)).toMatchObject({ compared: 5, unreadable: 1 });

    await hw.handIn("Bo Addo", { "hw.ipynb": work("return 0", "My own words.") });
    expect(await strongPairsIn(hw)).toEqual([]);
    await hw.handIn("Eve Quist", { "hw.ipynb": ALIKE.ada });
    expect(await strongPairsIn(hw)).toEqual(["Ada Varga & Eve Quist"]);

    await hw.handIn("Cleo Roy", { "mine.ipynb": ALIKE.cy });
    const { pairs, compared } = await leadsIn(hw);
    expect(compared).toBe(6);
    expect(pairs.filter(({ a, b }) => a.name === "Cleo Roy" && b.name === "Cy Sato")).toEqual([]);
  });

  test("shows a pair's passages, without names while marking is anonymous", async () => {
    const hw = await classOf(...CLASS);
    const { instructor, assignmentId } = hw;
    const [a, b] = [(await hw.workOf("Ada Varga")).id, (await hw.workOf("Bo Addo")).id];
    const named = await getPair(instructor, { assignmentId, a, b });
    expect(named.passages).toMatchObject([{ a: { cell: 0 } }, { a: { cell: 1 } }]);
    expect(named.a.cells[1]).toMatchObject({
      questionId: "why",
      source: expect.stringContaining("By Ada Varga"),
    });
    await expect(getPair(instructor, { assignmentId, a, b: randomUUID() })).rejects.toThrow(
      "no such",
    );

    await db().update(assignments).set({ anonymous: true }).where(eq(assignments.id, assignmentId));
    const veiled = await getPair(instructor, { assignmentId, a, b });
    expect(veiled.passages).toHaveLength(2);
    const question = await getQuestionInsight(instructor, { assignmentId, questionId: "why" });
    expect(JSON.stringify([veiled, await leadsIn(hw), question])).not.toMatch(/Varga|Addo|Sato/);
    await expect(reportSimilarity(instructor, { assignmentId, limit: 5 })).rejects.toThrow(
      "anonymous",
    );
  });

  const folder = scratchFolder();
  const { markbook } = commandLine(folder, {});

  test("the command imports a folder and prints the pairs", async () => {
    writeTree(join(folder, "oceans"), { ...ALIKE_FOLDER, "submitted/fay/hw/hw.ipynb": ALIKE.eve });
    const json = await markbook("similarity", "hw", "--course-dir", "oceans", "--json");
    const { pairs } = JSON.parse(json.stdout);
    expect(pairs).toEqual([
      { a: "ada", b: "bo", score: expect.toSatisfy((score) => score > 0.9 && score <= 1) },
      { a: "eve", b: "fay", score: expect.toSatisfy((score) => score < 0.2) },
    ]);
    const table = await markbook("similarity", "hw", "--course", "oceans", "--limit", "1");
    expect(table.stdout).toMatch(/^score +a +b\n[\d.]+ +ada +bo\n$/);
    expect(table.stderr).toContain("Of 2 pairs with something in common, the top 1 is listed.");
  });
});

describe("insight", () => {
  let hw: TestAssignment;
  beforeAll(async () => {
    // The other tests' sources and submissions need no running.
    await (await queue()).deleteAllJobs(EXECUTION_QUEUE);
    hw = await classOf(...CLASS);
  });
  const about = (questionId: string) => ({ assignmentId: hw.assignmentId, questionId });

  test("counts rubric marks and extra credit, a team once, and no mark as nothing", async () => {
    const marker = await hw.join("Mei Okafor", "marker");
    const items = [
      { id: randomUUID(), label: "Names the **Sun**", points: 10, extra: false },
      { id: randomUUID(), label: "Sketch", points: 2, extra: true },
    ];
    for (const item of items) await addRubricItem(marker, { ...about("why"), item });
    async function tick(actor: Actor, who: string, count: number) {
      const ticks = { itemIds: items.slice(0, count).map(({ id }) => id), adjustment: null };
      const mark = { questionId: "why", points: null, ticks, comment: "", revision: 0 };
      await saveMark(actor, { ...mark, submissionId: (await hw.workOf(who)).id });
    }
    await tick(marker, "Ada Varga", 2);
    await tick(marker, "Cy Sato", 1);
    await hw.mark("Di Haddad", "why", 2);
    await hw.mark("Eve Quist", "why", null, "A comment is no mark.");

    const figures = { marked: 3, unmarked: 2, mean: 8, passRate: 2 / 3 };
    expect(await getInsight(marker, hw.assignmentId)).toMatchObject({
      submissions: 5,
      questions: [{ marked: 0, mean: null }, figures],
    });
    const why = await getQuestionInsight(marker, about("why"));
    expect(why).toMatchObject({
      ...figures,
      items: [{ count: 2, html: expect.stringContaining("<strong>Sun") }, { count: 1 }],
      markers: [
        { name: "Mei Okafor", count: 2, mean: 11, others: { mean: 2 }, difference: null },
        { name: "Orla Quill", count: 1, spread: null },
      ],
    });
    expect(why.bins.at(-1)).toEqual({ from: 10, to: 12, kind: "over", count: 1 });
    await expect(getQuestionInsight(marker, about("gone"))).rejects.toThrow("no such question");
  });

  test("lists the commonest errors once the work has been run", async () => {
    expect(await getErrors(hw.instructor, about("range"))).toEqual([]);
    await autograde(hw.instructor, { assignmentId: hw.assignmentId, force: false });
    const stop = await startWorker(2);
    await hw.settle().finally(stop);
    const idsOf = (...names: string[]) =>
      Array.fromAsync(names, async (name) => (await hw.workOf(name)).id);
    expect(await getErrors(hw.instructor, about("range"))).toEqual([
      {
        label: expect.stringContaining("IndexError"),
        submissionIds: await idsOf("Cy Sato", "Di Haddad"),
      },
      { label: expect.stringContaining("AssertionError"), submissionIds: await idsOf("Eve Quist") },
    ]);
  });
});
