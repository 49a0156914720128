import { UserError } from "@/lib/errors";
import { type Gradebook, gradebookIn } from "./canvas/offline/gradebook";
import { findLayout, readIdentifier } from "./moodle/columns";
import { beginsWith } from "./moodle/languages";
import { toWorksheet } from "./moodle/worksheet";
import { cellAt, type Field, findRosterColumns, type RosterColumns } from "./roster-columns";
import { checkShape, type Grid, type GridRow, isBlank, tidy } from "./table/grid";
import { readGrid } from "./table/read";

export type RosterPerson = {
  /** The row's number as a spreadsheet shows it. */
  row: number;
  name: string | null;
  email: string | null;
  username: string | null;
  studentNumber: string | null;
  section: string | null;
};

type Refusal = { row: number; reason: string };
/** `overflowing` holds the rows that have more cells than their header. */
type Listing = { people: RosterPerson[]; notes: string[]; overflowing?: Set<number> };

const MAX_LENGTH = 254;
const IDENTITIES = { email: "email", username: "username", studentNumber: "student number" };
const IDENTITY_FIELDS = ["email", "username", "studentNumber"] as const;
const EMAIL = /^[^\s@<>,;"]+@[^\s@<>,;".]+(?:\.[^\s@<>,;".]+)*$/;
const PLACEHOLDER = /^(?:|-+|–|—|n\/a|#n\/a)$/i;
const NAME_SUFFIX = /^(?:jr|sr|ii|iii|iv|phd)\.?$/i;
const FAMILY_NAME_FIRST = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}ー]+$/u;

function cellValue(cell: string): string | null {
  // An apostrophe is how a spreadsheet is told to leave a number or a formula as text.
  const text = cell.replace(/^'(?=[\d=+\-@])/, "").replace(/\s+/g, " ");
  return PLACEHOLDER.test(text) ? null : text;
}

/** Turns "Last, First" round, but not "Ada King, Jr.". */
function inSpokenOrder(name: string | null): string | null {
  const [last, first, ...rest] = name?.split(",").map((part) => part.trim()) ?? [];
  return last && first && rest.length === 0 && !NAME_SUFFIX.test(first) ? `${first} ${last}` : name;
}

/** Beside a first or last name alone, a column called "Name" is the other half or the whole. */
function fullName(first: string | null, last: string | null, name: string | null): string | null {
  const isWhole = name?.includes(" ") && [first, last].some((part) => part && name.includes(part));
  if (isWhole && !(first && last)) return inSpokenOrder(name);
  if (!first && !last) return inSpokenOrder(name);
  const parts = [first ?? name, last ?? name].filter((part) => part !== null);
  return (parts.every((part) => FAMILY_NAME_FIRST.test(part)) ? parts.reverse() : parts).join(" ");
}

/** Reads `ada@example.edu` or `Ada Byron <ada@example.edu>`. */
function readAddress(text: string | null): { name: string | null; email: string | null } {
  const [, name = "", email = text] = /^([^<>]*)<([^<>]*)>$/.exec(text ?? "") ?? [];
  return {
    name: inSpokenOrder(name.replaceAll('"', "").trim() || null),
    email:
      email
        ?.trim()
        .toLowerCase()
        .replace(/^mailto:/, "") || null,
  };
}

export function personIn(row: GridRow, columns: RosterColumns): RosterPerson {
  const value = (field: Field) => cellValue(cellAt(row, columns[field]));
  const address = readAddress(value("email"));
  return {
    row: row.number,
    name: fullName(value("first"), value("last"), value("name")) ?? address.name,
    email: address.email,
    username: value("username"),
    // Data frames write a column of numbers with gaps as 1234.0.
    studentNumber: value("studentNumber")?.replace(/^(\d+)\.0$/, "$1") ?? null,
    section: value("section"),
  };
}

function fromTable(grid: Grid): Listing | null {
  const found = findRosterColumns(grid.rows);
  if (!found) return null;
  const overflowing = found.rows.filter((row) => !isBlank(row.cells.slice(found.width)));
  return {
    people: found.rows.map((row) => personIn(row, found.columns)),
    notes: grid.notes,
    overflowing: new Set(overflowing.map((row) => row.number)),
  };
}

/** Without its rows of points and policies, and its test student. */
function fromGradebook(grid: Grid, { students }: Gradebook): Listing {
  const sections = new Map(students.map(({ row, section }) => [row, section]));
  const people = (fromTable(grid)?.people ?? []).filter(({ row }) => sections.has(row));
  return {
    people: people.map((person) => ({ ...person, section: sections.get(person.row) ?? null })),
    notes: grid.notes,
  };
}

function fromWorksheet(grid: Grid, fileName: string): Listing | null {
  const layout = findLayout(grid.rows);
  // Other gradebooks have an ID, a Grade and a date too.
  const identifier = tidy(layout?.rows[0]?.cells[layout.columns.identifier] ?? "");
  if (!layout || !readIdentifier(identifier)) return null;
  if (layout.language === "unknown" && !beginsWith(identifier, "participant")) return null;
  const people = toWorksheet(grid, layout, fileName).participants.map((participant, index) => ({
    row: layout.rows[index]?.number ?? 0,
    name: inSpokenOrder(participant.name),
    email: participant.email,
    username: participant.username,
    studentNumber: participant.studentNumber,
    section: null,
  }));
  const blind = `${fileName} is a Moodle worksheet that hides who people are, as under blind marking. Use the course's participant list instead.`;
  return { people, notes: people.some(isIdentified) ? grid.notes : [...grid.notes, blind] };
}

/** With no header, only email addresses can be told for what they are. */
function fromAddressList(grid: Grid, fileName: string): Listing | null {
  if (!grid.rows.some((row) => row.cells.some((cell) => cell.includes("@")))) return null;
  let ignored = false;
  let count = 0;
  const people = grid.rows.flatMap(({ number, cells }) => {
    const filled = cells.map(tidy).filter((cell) => cell !== "");
    const addresses = filled.filter((cell) => cell.includes("@"));
    ignored ||= addresses.length > 0 && addresses.length < filled.length;
    count += addresses.length;
    checkShape(count, 0, fileName);
    const unknown = { row: number, username: null, studentNumber: null, section: null };
    return (addresses.length > 0 ? addresses : [null]).map((cell) => ({
      ...unknown,
      ...readAddress(cell),
    }));
  });
  const note = `${fileName} has no header that could be recognised, so only its email addresses were read. Add a first row such as Name, Email to import the rest.`;
  return { people, notes: ignored ? [...grid.notes, note] : grid.notes };
}

const isIdentified = (person: RosterPerson): boolean =>
  IDENTITY_FIELDS.some((field) => person[field] !== null);

function faultIn(person: RosterPerson, listing: Listing): string | null {
  if (listing.overflowing?.has(person.row)) {
    return "There are more cells than headers. Put quotation marks round any text with a comma.";
  }
  if (Object.values(person).some((value) => String(value).length > MAX_LENGTH)) {
    return `A cell is longer than ${MAX_LENGTH} characters.`;
  }
  if (!isIdentified(person)) return "There is no email, username or student number.";
  if (person.email && !EMAIL.test(person.email))
    return `"${person.email}" is not an email address.`;
  if (/^\d[.,]\d+E\+\d+$/i.test(person.studentNumber ?? "")) {
    return `A spreadsheet has rounded the student number to ${person.studentNumber}. Format that column as text and enter it again.`;
  }
  return null;
}

/** Keeps the first of the rows that share an identity. */
function sift(listing: Listing): { people: RosterPerson[]; refused: Refusal[] } {
  const people: RosterPerson[] = [];
  const refused: Refusal[] = [];
  const rowOf = new Map<string, number>();
  for (const person of listing.people) {
    const identities = IDENTITY_FIELDS.filter((field) => person[field] !== null).map(
      (field) => `${IDENTITIES[field]} ${person[field]?.toLowerCase()}`,
    );
    const repeated = identities.find((identity) => rowOf.has(identity));
    const reason =
      faultIn(person, listing) ??
      (repeated && `The ${repeated} is already in row ${rowOf.get(repeated)}.`);
    if (reason) {
      refused.push({ row: person.row, reason });
      continue;
    }
    for (const identity of identities) rowOf.set(identity, person.row);
    people.push(person);
  }
  return { people, refused };
}

/** Reads a class list, a Moodle worksheet, a Canvas gradebook or a bare list of email addresses. */
export async function readRoster(
  bytes: Uint8Array,
  fileName: string,
): Promise<{ people: RosterPerson[]; refused: Refusal[]; notes: string[]; gradebook?: Gradebook }> {
  const grid = await readGrid(bytes, fileName);
  const gradebook = gradebookIn(grid, bytes, fileName);
  const listing =
    (gradebook && fromGradebook(grid, gradebook)) ??
    fromWorksheet(grid, fileName) ??
    fromTable(grid) ??
    fromAddressList(grid, fileName);
  if (!listing) {
    throw new UserError(
      `${fileName} has no column that identifies people. Give it a header row with Email, Username or Student number.`,
    );
  }
  if (listing.people.length === 0)
    throw new UserError(`${fileName} has a header but lists nobody.`);
  return { ...sift(listing), notes: listing.notes, ...(gradebook && { gradebook }) };
}
