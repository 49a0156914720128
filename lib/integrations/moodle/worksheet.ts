import { z } from "zod";
import { UserError } from "@/lib/errors";
import { type Grid, type GridRow, tidy } from "@/lib/integrations/table/grid";
import { readGrid } from "@/lib/integrations/table/read";
import { findLayout, type Layout, readIdentifier } from "./columns";
import { readDate } from "./dates";
import { beginsWith, LANGUAGES, means, type Term } from "./languages";

const column = z.int().nonnegative();

const participantSchema = z.object({
  /** Moodle's number for this person in this assignment only. It is not a user id. */
  number: z.int(),
  name: z.string().nullable(),
  email: z.string().nullable(),
  username: z.string().nullable(),
  studentNumber: z.string().nullable(),
  group: z.string().nullable(),
  draft: z.boolean(),
  /** `YYYY-MM-DDTHH:mm` in the zone of whoever downloaded the worksheet. */
  submittedAt: z.string().nullable(),
  /** The grade that Moodle held at the time of the download. */
  grade: z.number().nullable(),
  locked: z.boolean(),
  hasComment: z.boolean(),
  /** The row, one cell for each header, to be echoed on export. */
  cells: z.array(z.string()),
});

export const worksheetSchema = z.object({
  /** A Moodle language code, or `unknown`. */
  language: z.string(),
  /** Null when the assignment is graded on a scale, or not at all. */
  maxGrade: z.number().positive().nullable(),
  participants: z.array(participantSchema),
  notes: z.array(z.string()),
  header: z.array(z.string()),
  columns: z.object({
    identifier: column,
    grade: column,
    modified: column,
    comments: column.nullable(),
  }),
});

export type Participant = z.infer<typeof participantSchema>;
export type Worksheet = z.infer<typeof worksheetSchema>;

const DOWNLOAD_AGAIN = "Download the grading worksheet from Moodle again and use it unchanged.";

export const isGrouped = (worksheet: Worksheet): boolean =>
  worksheet.participants.some((participant) => participant.group !== null);

const rawCell = (layout: Layout, row: GridRow, term: Term): string =>
  row.cells[layout.columns[term] ?? -1] ?? "";

/** Either decimal mark, since Excel writes its own; null where 1,000 could be one or a thousand. */
function readNumber(text: string, language: string): number | null {
  const [, whole, mark, fraction = "0"] = /^(\d{1,9})(?:([.,])(\d{1,15}))?$/.exec(text) ?? [];
  const ownMark = LANGUAGES[language]?.decimalMark ?? mark;
  if (!whole || (fraction.length === 3 && mark !== ownMark)) return null;
  return Number(`${whole}.${fraction}`);
}

function readMaximum(layout: Layout, fileName: string): number | null {
  if (layout.columns.maximum === undefined) return null;
  let maximum: number | null = null;
  for (const row of layout.rows) {
    const text = tidy(rawCell(layout, row, "maximum"));
    const value = readNumber(text, layout.language);
    if (value === null || value !== (maximum ?? value)) {
      throw new UserError(
        `${fileName}, row ${row.number}: the maximum grade "${text.slice(0, 40)}" is unclear or differs from the rows above. ${DOWNLOAD_AGAIN}`,
      );
    }
    maximum = value;
  }
  return maximum || null;
}

/** Under blind marking the name is `Participant 7`, or for managers `Participant 7 (Real Name)`. */
function realName(name: string, number: number): string | null {
  const masked = readIdentifier(name);
  return masked?.number === number ? masked.realName : name || null;
}

function readParticipant(layout: Layout, row: GridRow, fileName: string): Participant {
  const cell = (term: Term) => tidy(rawCell(layout, row, term));
  const refuse = (problem: string) =>
    new UserError(`${fileName}, row ${row.number}: ${problem}. ${DOWNLOAD_AGAIN}`);
  const identifier = readIdentifier(cell("identifier"));
  if (!identifier) throw refuse(`"${cell("identifier").slice(0, 40)}" is not a participant`);
  const overflows = row.cells.slice(layout.header.length).some((extra) => tidy(extra) !== "");
  if (overflows || row.cells.length <= layout.columns.modified) {
    throw refuse("its cells do not line up with the header");
  }
  return {
    number: identifier.number,
    name: realName(cell("name"), identifier.number) ?? identifier.realName,
    email: cell("email").toLowerCase() || null,
    username: cell("username") || null,
    studentNumber: cell("studentNumber") || null,
    group: cell("group") || null,
    draft: beginsWith(cell("status"), "draft"),
    submittedAt: readDate(cell("submitted")),
    grade: layout.columns.scale === undefined ? readNumber(cell("grade"), layout.language) : null,
    locked: means(cell("changeable"), "no"),
    // A comment that is only a picture or a recording comes as three spaces.
    hasComment: cell("comments") !== "" || rawCell(layout, row, "comments").includes("   "),
    cells: layout.header.map((_, index) => tidy(row.cells[index] ?? "")),
  };
}

function readParticipants(layout: Layout, fileName: string): Participant[] {
  const rowOf = new Map<number, number>();
  return layout.rows.map((row) => {
    const participant = readParticipant(layout, row, fileName);
    const earlier = rowOf.get(participant.number);
    if (earlier) {
      throw new UserError(
        `${fileName} lists participant ${participant.number} twice, in rows ${earlier} and ${row.number}. ${DOWNLOAD_AGAIN}`,
      );
    }
    rowOf.set(participant.number, row.number);
    return participant;
  });
}

function notesOn(layout: Layout, maxGrade: number | null): string[] {
  const notes: string[] = [];
  if (layout.language === "unknown") {
    notes.push(
      "The worksheet's language was not recognised, so its columns were found by position. Groups, drafts and locked grades may be missed; an English worksheet avoids this.",
    );
  }
  if (maxGrade === null) {
    notes.push(
      "The worksheet has no maximum grade: the assignment uses a scale, or no grade. Submissions can be imported, but grades cannot be exported until its grade type is Point.",
    );
  }
  const unreadable = layout.rows.filter((row) => {
    const text = tidy(rawCell(layout, row, "submitted"));
    return /\d/.test(text) && readDate(text) === null;
  });
  if (unreadable[0]) {
    notes.push(
      `Submission times that are unreadable or ambiguous were left out: ${unreadable.length}, the first in row ${unreadable[0].number}.`,
    );
  }
  return notes;
}

/** Reads a table that `findLayout` has recognised. */
export function toWorksheet(grid: Grid, layout: Layout, fileName: string): Worksheet {
  // Moodle finds columns by their exact headers, so garbled ones would make a useless export.
  const garbled = layout.header.some((cell) => /\?\?|\uFFFD/.test(cell));
  if (garbled || (grid.encodingGuessed && layout.language === "unknown")) {
    throw new UserError(`${fileName} was not saved as UTF-8 and is garbled. ${DOWNLOAD_AGAIN}`);
  }
  if (layout.rows.length === 0) {
    throw new UserError(
      `${fileName} lists nobody. Clear the filters on Moodle's submissions page and download it again.`,
    );
  }
  const participants = readParticipants(layout, fileName);
  const maxGrade = readMaximum(layout, fileName);
  const { identifier, grade, modified, comments = null } = layout.columns;
  return {
    language: layout.language,
    maxGrade,
    participants,
    notes: [...grid.notes, ...notesOn(layout, maxGrade)],
    header: layout.header,
    columns: { identifier, grade, modified, comments },
  };
}

export async function readWorksheet(bytes: Uint8Array, fileName: string): Promise<Worksheet> {
  const grid = await readGrid(bytes, fileName);
  const layout = findLayout(grid.rows);
  if (!layout) {
    throw new UserError(
      `${fileName} is not a Moodle grading worksheet: it needs the columns Identifier, Grade and Last modified (grade). ${DOWNLOAD_AGAIN}`,
    );
  }
  return toWorksheet(grid, layout, fileName);
}
