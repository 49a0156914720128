import { UserError } from "@/lib/errors";
import { means, spellings } from "./moodle/languages";
import { personIn, type RosterPerson } from "./roster";
import { findRosterColumns } from "./roster-columns";
import { fold, isBlank } from "./table/grid";
import { readGrid } from "./table/read";

export type TeamRow = Omit<RosterPerson, "section"> & { team: string | null; fault?: string };

const MAX_NAME = 200;

/** Best first. */
const TEAM_HEADERS = [
  ..."team,team name,teams,team number,team no,project team,project group,group name,équipe,equipo"
    .split(",")
    .map(fold),
  ...spellings("group"),
  ...["groups", "group number", "group no"].map(fold),
];

/** Reads a table with a student and a team on each row. A blank team is none. */
export async function readTeams(bytes: Uint8Array, fileName: string) {
  const grid = await readGrid(bytes, fileName);
  const found = findRosterColumns(grid.rows, { nameIsEnough: true });
  const header = grid.rows.at(-1 - (found?.rows.length ?? 0))?.cells.map(fold) ?? [];
  const section = TEAM_HEADERS.map((name) => header.indexOf(name)).find((at) => at >= 0);
  if (!found || section === undefined) {
    throw new UserError(
      `${fileName} needs a header row with a Team column, and Student, Email, Username or Student number.`,
    );
  }
  if (found.rows.length === 0) throw new UserError(`${fileName} has a header but lists nobody.`);
  const rows = found.rows.map((row): TeamRow => {
    const { section: team, ...person } = personIn(row, { ...found.columns, section });
    if (!isBlank(row.cells.slice(found.width))) {
      const fault =
        "There are more cells than headers. Put quotation marks round any text with a comma.";
      return { ...person, team: null, fault };
    }
    if (team && team.length > MAX_NAME) {
      return { ...person, team: null, fault: `The team's name is over ${MAX_NAME} characters.` };
    }
    // Moodle's name for everybody who is in no group.
    return { ...person, team: team && means(team, "defaultGroup") ? null : team };
  });
  return { rows, notes: grid.notes };
}
