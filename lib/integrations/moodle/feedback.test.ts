import { expect, test } from "vitest";
import { fakeMoodle, type MoodleOptions } from "@/testing/moodle";
import { person } from "@/testing/moodle-class";
import { zipOf } from "@/testing/zip";
import { feedbackPaths } from "./export";
import { readWorksheet } from "./worksheet";

const people = [
  person("Jo_Ann", { name: "../Jo_Ann 8_x", number: 7, group: "Owls_1" }),
  person("Kofi Addo", { number: 8, group: "Owls_1" }),
  person("Mei Sato", { number: 9 }),
];
const groups = { Owls_1: 9 };

async function send(
  options: Partial<MoodleOptions>,
  participants: number[],
  groupId: number | null,
) {
  const moodle = fakeMoodle({ people, ...options });
  const worksheet = await readWorksheet(moodle.downloadWorksheet(), "grades.csv");
  const { paths, problem } = feedbackPaths(worksheet, { participants, groupId });
  const zip = zipOf(Object.fromEntries(paths.map((path) => [path, "Well done"])));
  expect(await moodle.uploadFeedback(zip)).toEqual({ ignored: [] });
  const reached = moodle.gradebook().filter((row) => row.files["feedback.html"] === "Well done");
  return { reached: reached.map((row) => row.number), problem };
}

test.each<Partial<MoodleOptions>>([{}, { release: "4.0" }, { blind: true, language: "ja" }])(
  "feedback reaches its author alone: %j",
  async (options) =>
    expect(await send(options, [7], null)).toEqual({ reached: [7], problem: null }),
);

test("a group is addressed by its id, or member by member on an older Moodle", async () => {
  expect(await send({ groups }, [7, 8], 9)).toEqual({ reached: [7, 8], problem: null });
  expect(await send({ groups, release: "4.0" }, [7, 8], null)).toEqual({
    reached: [7, 8],
    problem: expect.stringContaining("4.0 and older"),
  });
});

test("the default group and strangers cannot be addressed", async () => {
  expect(await send({ groups, language: "nl" }, [9], null)).toEqual({
    reached: [],
    problem: expect.stringContaining("Default group"),
  });
  expect(await send({}, [99], null)).toEqual({
    reached: [],
    problem: expect.stringContaining("nobody"),
  });
});
