import { Readable } from "node:stream";
import { db } from "@/db/client";
import type { Actor } from "@/lib/auth/actor";
import { type RulesChange, type TermsChange, writeRules, writeTerms } from "@/lib/deadlines/write";
import { getOwnAssignment } from "@/lib/hand-in/get-own-assignment";
import { handIn } from "@/lib/hand-in/hand-in";
import { parkFile } from "@/lib/hand-in/own-files";
import type { TestAssignment } from "./course";
import type { Files } from "./course-files";

export const inHours = (hours: number): Date => new Date(Date.now() + hours * 3_600_000);

export const setRules = ({ instructor, assignmentId }: TestAssignment, change: RulesChange) =>
  db().transaction((tx) => writeRules(tx, instructor, assignmentId, change));

/** What a student who has joined does with one assignment. */
export function studentIn(hw: TestAssignment, actor: Actor & { enrolmentId: string }) {
  const whose = { assignmentId: hw.assignmentId, enrolmentId: actor.enrolmentId };
  async function park(files: Files) {
    const uploadIds = await Array.fromAsync(Object.entries(files), async ([path, text]) => {
      const content = Readable.from([Buffer.from(text)]);
      return (await parkFile(actor, { ...whose, path, content })).id;
    });
    return { ...whose, uploadIds };
  }
  return {
    ...{ actor, whose, park },
    handIn: async (files: Files, at?: Date) => handIn(actor, await park(files), at),
    page: () => getOwnAssignment(actor, whose),
    setTerms: (change: TermsChange) =>
      db().transaction((tx) => writeTerms(tx, hw.instructor, whose, change)),
  };
}
