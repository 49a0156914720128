import { readSource, releaseSource, type Source } from "@/lib/dialects/source";
import { readCourseConfig } from "@/lib/integrations/course-config";
import { gatherCourseFiles } from "@/lib/integrations/nbgrader-config/gather";
import { readNotebook } from "@/lib/notebook/file";
import type { NamedBytes, Notebook } from "@/lib/notebook/types";
import { inside } from "@/lib/text/paths";
import { type Files, namedBytes } from "./course-files";

/** What is stored of one assignment, given all the files of its course. */
export async function storedFiles(course: Files, name = "hw"): Promise<NamedBytes[]> {
  const all = namedBytes(course);
  const files = inside(all, `source/${name}/`);
  const gathered = await gatherCourseFiles(readCourseConfig(all).nbgrader, {
    ...{ name, files },
    read: async ({ bytes }) => bytes,
    readFromCourse: async (wanted) => all.find(({ path }) => path === wanted)?.bytes,
  });
  return [...files, ...gathered];
}

export const sourceIn = async (course: Files): Promise<Source> =>
  readSource(await storedFiles(course));

/** A notebook of the release, as a student opens it. */
export function releasedNotebook(source: Source, path = "hw.ipynb"): Notebook {
  const file = releaseSource(source, "hw").find((each) => each.path === path);
  if (!file) throw new Error(`${path} is not in the release.`);
  return readNotebook(file, "ipynb");
}
