import * as fc from "fast-check";
import { expect, test } from "vitest";
import { xlsxOf } from "@/testing/zip-xlsx";
import { readTeams } from "./teams";

const read = async (content: string | Buffer) =>
  (await readTeams(Buffer.from(content), "teams.csv")).rows;

test.each<[string, string | Buffer]>([
  ["plain", "Email,Team\nada@example.edu,Équipe 1\n"],
  [
    "a title, semicolons and a BOM",
    "\uFEFFProject teams\r\n\r\nTeam name;E-mail\r\n Équipe 1 ;ADA@example.edu\r\n",
  ],
  ["UTF-16", Buffer.from("\uFEFFEmail\tGroup\r\nada@example.edu\tÉquipe 1\r\n", "utf16le")],
  ["a section beside the team", "Email,Group,Team\nada@example.edu,Lab 2,Équipe 1\n"],
  [
    "Excel",
    xlsxOf({
      Teams: [
        ["Email", "Team"],
        ["ada@example.edu", "Équipe 1"],
      ],
    }),
  ],
])("%s", async (_, content) => {
  expect(await read(content)).toMatchObject([{ email: "ada@example.edu", team: "Équipe 1" }]);
});

test("a blank, a dash and Moodle's default group are no team", async () => {
  const rows = await read("Student,Group\nAda,\nBo,-\nCy,Default group\n");
  expect(rows.map(({ name, team }) => [name, team])).toEqual([
    ["Ada", null],
    ["Bo", null],
    ["Cy", null],
  ]);
});

test("what cannot be read says why", async () => {
  await expect(read("Email,Section\nada@example.edu,A")).rejects.toThrow("a Team column");
  await expect(read("Team,Room\nOtters,4")).rejects.toThrow("Student, Email");
  await expect(read("Email,Team\n")).rejects.toThrow("lists nobody");
  expect(await read(`Username,Team\nada,Salt, Pepper\nbo,${"x".repeat(201)}`)).toMatchObject([
    { fault: expect.stringContaining("more cells") },
    { fault: expect.stringContaining("200 characters") },
  ]);
});

test("a quoted name is read as it was written", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.stringMatching(/^T[a-zé,;"=<\d]{0,12}$/), { minLength: 1 }),
      async (teams) => {
        const lines = teams.map((team, at) => `s${at},"${team.replaceAll('"', '""')}"`);
        expect(
          (await read(["Username,Team", ...lines].join("\n"))).map(({ team }) => team),
        ).toEqual(teams);
      },
    ),
  ));
