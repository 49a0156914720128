import { UnsatisfiableRequirements } from "./pip";
import {
  formatRequirement,
  MARIMO_VERSION,
  packageName,
  parseRequirement,
  type Requirement,
} from "./requirement";
import { AssignmentFault, type EnvironmentSpec } from "./types";
import { ensureVirtualenv } from "./virtualenv";

const RUNNER_NEEDS = ["ipykernel", `marimo==${MARIMO_VERSION}`];
const DEFAULT_PACKAGES = [...RUNNER_NEEDS, "numpy", "scipy", "pandas", "matplotlib"];

function checked(text: string): Requirement {
  const requirement = parseRequirement(text);
  if (!requirement) {
    throw new AssignmentFault(
      `The requirement "${text.slice(0, 100)}" is not allowed. Give a package's name and version, not an option, URL or path.`,
    );
  }
  return requirement.name === "marimo" ? { ...requirement, versions: "" } : requirement;
}

const isDefault = ({ name, extras, versions }: Requirement) =>
  !extras && !versions && DEFAULT_PACKAGES.map(packageName).includes(name);

/** What is installed for a source. The runner supplies `mograder.runtime` itself. */
export function packagesFor(spec: EnvironmentSpec): string[] {
  const asked = spec.requirements.filter((text) => packageName(text) !== "mograder").map(checked);
  return asked.every(isDefault)
    ? DEFAULT_PACKAGES
    : [...RUNNER_NEEDS, ...asked.map(formatRequirement).filter((text) => text !== "marimo")];
}

/** The folder of the virtual environment that a source's notebooks run in. */
export async function ensureEnvironment(
  spec: EnvironmentSpec,
  onProgress?: (message: string) => void,
): Promise<string> {
  const packages = packagesFor(spec);
  try {
    return await ensureVirtualenv(packages, onProgress);
  } catch (error) {
    if (!(error instanceof UnsatisfiableRequirements) || packages === DEFAULT_PACKAGES) throw error;
    throw new AssignmentFault(
      `The assignment's packages cannot be installed. Check their names and versions, and that each has a wheel. pip said: ${error.message}`,
      { cause: error },
    );
  }
}
