import { getPipeline } from "@/lib/assignments/get-pipelines";
import { loadSource } from "@/lib/assignments/load-source";
import { getAssignmentFiles } from "@/lib/assignments/release";
import { revalidate } from "@/lib/assignments/revalidate";
import { isBlocking } from "@/lib/dialects/problems";
import { awaitsExpansion } from "@/lib/dialects/source";
import { UserError } from "@/lib/errors";
import { validateVersion } from "@/lib/jobs/validate-version";
import { printProblems, printProgress } from "./output";
import { prepareMachine } from "./prepare-machine";
import type { Session } from "./session";

/** A source with AUTOTEST lines has no release until it has run, and there may be no worker. */
export async function expandSource({ actor, signal }: Session, assignmentId: string) {
  const stored = () => getAssignmentFiles(actor, assignmentId, "source");
  if (!awaitsExpansion(await loadSource(await stored()))) return;
  // What stopped it last time, such as a time limit, may have been put right.
  const { source, name } = await getPipeline(actor, assignmentId);
  if (!source.validating) await revalidate(actor, assignmentId);
  await prepareMachine();
  printProgress("Running the source to expand its AUTOTEST lines…");
  const { problems = [] } = (await validateVersion((await stored()).versionId, signal)) ?? {};
  printProblems(problems);
  if (problems.some(isBlocking)) throw new UserError(`The source of ${name} has errors.`);
}
