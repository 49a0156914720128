import { createReadStream, existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { runCommand } from "./command";
import type { Python } from "./python";

/** The index answered, and has no wheels that meet the requirements. Trying again will not help. */
export class UnsatisfiableRequirements extends Error {
  override name = "UnsatisfiableRequirements";
}

const UNSATISFIABLE =
  /No matching distribution found for .*|Cannot install .*|Invalid requirement.*|Package .* requires a different Python.*/;

const withoutPasswords = (text: string) => text.replace(/\/\/[^/@\s]{1,500}@/g, "//");

/** pip reports an index that is down as a package that does not exist; only its log differs. */
async function indexFailure(log: string): Promise<string | undefined> {
  if (!existsSync(log)) return undefined;
  let failure: string | undefined;
  for await (const line of createInterface({ input: createReadStream(log) })) {
    const failed = /Could not fetch URL .*/.exec(line)?.[0];
    if (failed && !/: 404 Client Error/.test(failed)) failure ??= failed;
  }
  return failure;
}

/**
 * Installs with pip, so that the user's index, proxy and certificate settings all apply. Nothing
 * that is installed runs here: there are no source builds, and pip lives outside the environment.
 */
export async function pipInstall(
  python: Python,
  folder: string,
  requirements: string[],
  alone = false,
) {
  const log = join(folder, "pip.log");
  const { PIP_TARGET, PIP_PREFIX, PIP_ROOT, ...env } = process.env;
  const pip = python.pip.endsWith(".whl") ? join(python.pip, "pip") : python.pip;
  const { succeeded, stderr } = await runCommand(
    [
      ...[join(folder, "bin", "python"), "-I", pip, "install", "--only-binary=:all:"],
      ...["--no-compile", "--no-user", "--no-input", "--disable-pip-version-check", "--quiet"],
      ...(alone ? ["--no-deps"] : []),
      ...["--log", log, "--", ...requirements],
    ],
    env,
  );
  const unreachable = succeeded ? undefined : await indexFailure(log);
  await rm(log, { force: true });
  if (succeeded) return;
  if (unreachable) {
    throw new Error(`The Python package index cannot be reached. ${withoutPasswords(unreachable)}`);
  }
  const reason = UNSATISFIABLE.exec(stderr)?.[0];
  if (reason) throw new UnsatisfiableRequirements(withoutPasswords(reason));
  throw new Error(`pip failed: ${withoutPasswords(stderr.trim().slice(-2000))}`);
}
