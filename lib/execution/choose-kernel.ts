import { UserError } from "@/lib/errors";
import type { InstalledKernel, KernelListing } from "./installed-kernels";
import { AssignmentFault, type RunRequest } from "./types";

const HOW_TO_ADD: Record<string, string> = {
  r: "sudo apt-get install -y --no-install-recommends r-cran-irkernel",
  python: "python -m ipykernel install --user --name NAME",
};

type Wish = Pick<RunRequest, "format" | "path" | "language" | "kernel" | "sourceKernel">;

/** One spelling for each language. */
export const languageKey = (language: string): string =>
  /^i?python\s?3?$/i.test(language) ? "python" : language.toLowerCase();

/** Otherwise the notebook runs in an environment of our own. */
export const needsInstalledKernel = ({ format, language, kernel }: Wish): boolean =>
  Boolean(kernel) || (format === "ipynb" && languageKey(language) !== "python");

export const describeKernel = ({ name, displayName }: InstalledKernel): string =>
  `${name} (${displayName})`;

/** The worker's lack, not the source's: an `AssignmentFault` would outlast installing the kernel. */
function missing(cause: string, language: string, { kernels, problems }: KernelListing) {
  const command = HOW_TO_ADD[languageKey(language)];
  const sentences = [
    cause,
    `Installed kernels: ${kernels.map(describeKernel).join(", ") || "none"}.`,
    ...problems,
    `An administrator can install one where Jupyter looks, or name its folder in JUPYTER_PATH${command ? `. For example: ${command}` : "."}`,
  ];
  return new UserError(sentences.join(" "));
}

function profilesKernel(name: string, wish: Wish, listing: KernelListing): InstalledKernel {
  const { path, language } = wish;
  const otherProfile = "Choose another profile for the assignment.";
  if (wish.format === "marimo") {
    throw new AssignmentFault(
      `${path} is a marimo notebook, which cannot run on the Jupyter kernel ${name}. ${otherProfile}`,
    );
  }
  const kernel = listing.kernels.find((each) => each.name === name.toLowerCase());
  if (!kernel)
    throw missing(`The kernel ${name} is not installed on this worker.`, language, listing);
  const fits = !kernel.language || languageKey(kernel.language) === languageKey(language);
  if (fits || kernel.name === wish.sourceKernel?.toLowerCase()) return kernel;
  throw new AssignmentFault(
    `${path} is written in ${language}, but the kernel ${name} runs ${kernel.language}. ${otherProfile}`,
  );
}

/** The profile's kernel, else the one that the source names, else the first for its language. */
export function chooseKernel(wish: Wish, listing: KernelListing): InstalledKernel {
  if (wish.kernel) return profilesKernel(wish.kernel, wish, listing);
  const { path, language, sourceKernel } = wish;
  const candidates = listing.kernels.filter((each) => languageKey(each.language) !== "python");
  const kernel =
    candidates.find((each) => each.name === sourceKernel?.toLowerCase()) ??
    candidates.find((each) => languageKey(each.language) === languageKey(language));
  if (kernel) return kernel;
  const cause = `${path} is written in ${language}, and this worker has no kernel for it.`;
  throw missing(cause, language, listing);
}
