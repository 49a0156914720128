import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readTree, scratchFolder, writeTree } from "@/testing/cli";
import { namedBytes } from "@/testing/course-files";
import { placeFiles, RECORD_FILE } from "./fetched-files";

const scratch = scratchFolder();

function folderFor(name: string) {
  const folder = join(scratch, name);
  const fetchAs = async (text: string, origin = "tides") =>
    (await placeFiles(folder, origin, namedBytes({ "hw.py": text })))[0]?.outcome;
  const contents = () => ({ ...readTree(folder), [RECORD_FILE]: undefined });
  return { folder, fetchAs, contents };
}

test("an untouched file follows Moodle's, and an edited one never does", async () => {
  const { folder, fetchAs, contents } = folderFor("edits");
  expect([await fetchAs("v1"), await fetchAs("v1"), await fetchAs("v2")]).toEqual([
    "written",
    "unchanged",
    "updated",
  ]);
  writeTree(folder, { "hw.py": "mine" });
  expect([await fetchAs("v2"), contents()]).toEqual(["kept", { "hw.py": "mine" }]);
  for (const text of ["v3", "v3", "v4"]) expect(await fetchAs(text)).toBe("beside");
  expect(contents()).toEqual({ "hw.py": "mine", "hw.new.py": "v4" });
  writeTree(folder, { "hw.new.py": "mine too" });
  await fetchAs("v5");
  expect(contents()).toEqual({ "hw.py": "mine", "hw.new.py": "mine too", "hw.new2.py": "v5" });
});

test("another assignment's file stays, as does anything when the record is damaged", async () => {
  const { folder, fetchAs, contents } = folderFor("others");
  await fetchAs("tides");
  await fetchAs("waves", "waves");
  writeTree(folder, { [RECORD_FILE]: "{" });
  await fetchAs("tides 2");
  expect(contents()).toEqual({ "hw.py": "tides", "hw.new.py": "waves", "hw.new2.py": "tides 2" });
});

test("nothing is written through a link to a file", async () => {
  const { folder, fetchAs } = folderFor("links");
  writeTree(folder, { "kept.py": "mine" });
  symlinkSync("kept.py", join(folder, "hw.py"));
  expect(await fetchAs("v1")).toBe("beside");
  expect(readFileSync(join(folder, "hw.py"), "utf8")).toBe("mine");
});

test("a name that cannot be written does not stop the other files", async () => {
  const { folder } = folderFor("names");
  writeTree(folder, { data: "mine" });
  const files = namedBytes({ ["n".repeat(300)]: "", "data/x.csv": "", "hw.py": "" });
  const placed = await placeFiles(folder, "tides", files);
  expect(placed.map(({ outcome }) => outcome)).toEqual(["failed", "failed", "written"]);
});
