import { NO_VEIL } from "@/lib/anonymity/veil";
import { loadSettings, loadSource } from "@/lib/assignments/load-source";
import type { Version } from "@/lib/assignments/versions";
import { dialectById } from "@/lib/dialects/list";
import { isIgnored, isIncluded } from "@/lib/dialects/nbgrader/file-rules";
import type { Settings } from "@/lib/dialects/nbgrader/settings";
import { showCells, showCellsToMarker, showCellsToStudent } from "@/lib/dialects/shown";
import { holdsSecrets } from "@/lib/dialects/source";
import type { ShownCell } from "@/lib/dialects/types";
import type { Run } from "@/lib/grading/runs";
import type { ShownNotebook } from "@/lib/render/types";
import type { StoredFile } from "@/lib/storage/files";
import { readBlob } from "@/lib/storage/store";
import { commonFolder, inside } from "@/lib/text/paths";
import { rebuildStored, toTranscript } from "./rebuild";
import { loadTranscript } from "./transcript";

const IMAGE_TYPES = new Map(
  Object.entries({
    png: "png",
    jpg: "jpeg",
    jpeg: "jpeg",
    gif: "gif",
    webp: "webp",
    svg: "svg+xml",
  }),
);
const IMAGE_BUDGET = 20 * 2 ** 20;

/** The pictures that these cells name, as data URLs by path. */
export async function imagesFor(
  cells: Pick<ShownCell, "source" | "choices">[],
  files: StoredFile[],
  settings?: Settings,
): Promise<Record<string, string>> {
  const text = cells
    .flatMap(({ source, choices = [] }) => [source, ...choices.map((each) => each.text)])
    .join("\n");
  const images = new Map<string, string>();
  let left = IMAGE_BUDGET;
  for (const { path, hash, size } of files) {
    const type = IMAGE_TYPES.get(path.slice(path.lastIndexOf(".") + 1).toLowerCase());
    const named = text.includes(path) || text.includes(encodeURI(path));
    if (!type || !named || size > left || images.has(path)) continue;
    const bytes = await readBlob(hash);
    // A student can name a file that was left out of the release.
    if (holdsSecrets(bytes, {}, settings)) continue;
    left -= size;
    images.set(path, `data:image/${type};base64,${Buffer.from(bytes).toString("base64")}`);
  }
  return Object.fromEntries(images);
}

/** Marking never waits for a run: without one, the work is rebuilt now and shown without outputs. */
async function transcriptOf(version: Version, submitted: StoredFile[], run: Run | undefined) {
  if (run?.transcriptHash) {
    const notebooks = await loadTranscript(run.transcriptHash);
    return { notebooks, repairs: run.repairs ?? [], unreadable: run.unreadable };
  }
  const rebuilt = await rebuildStored(await loadSource(version), submitted);
  const { repairs, unreadable = null } = rebuilt;
  return { notebooks: rebuilt.notebooks.map(toTranscript), repairs, unreadable };
}

const VIEWS = { marker: showCellsToMarker, student: showCellsToStudent, revealed: showCells };

/** For staff, give the `veil` of `loadVeil`: it hides the authors of anonymous work. */
export async function showNotebooks(
  version: Version,
  submitted: StoredFile[],
  run: Run | undefined,
  reader: keyof typeof VIEWS,
  veil = NO_VEIL,
) {
  const { notebooks, repairs, unreadable } = await transcriptOf(version, submitted, run);
  const settings = await loadSettings(version);
  const released = version.files.filter(
    ({ path }) => !isIgnored(path, settings) && isIncluded(path, settings),
  );
  const files = [...released, ...inside(submitted, commonFolder(submitted))];
  const shown: ShownNotebook[] = [];
  for (const { path, language, ...notebook } of notebooks) {
    const dialect = dialectById(notebook.dialect);
    const results = notebook.run?.cells ?? [];
    const questions = version.questions.filter((question) => question.notebook === path);
    const cells = VIEWS[reader](notebook.cells, results, dialect, questions);
    const images = await imagesFor(cells, files, settings);
    shown.push(veil.notebook({ path, language, format: dialect.format, cells, images }));
  }
  return {
    notebooks: shown,
    repairs: repairs.map(veil.repair),
    unreadable: veil.unreadable(unreadable),
  };
}
