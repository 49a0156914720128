import { spellings } from "./moodle/languages";
import { fold, type GridRow, tidy } from "./table/grid";

const HEADER_SEARCH_ROWS = 30;

const list = (names: string): string[] => names.split(",").map(fold);

/** Each field's headers, best first. */
const HEADERS = {
  email: [
    ...spellings("email"),
    ...list(`student email, student email address, university email, school email, mail, courriel,
      adresse e-mail, adresse mail, correo, correo electrónico, endereço de email, 邮箱, メール`),
  ],
  username: [
    ...spellings("username"),
    ...list(`user, login, login id, login name, SIS login id, netid, uid, user id, account,
      student username, Benutzername, usuario, nome de usuário, nome utente`),
  ],
  studentNumber: [
    ...spellings("studentNumber"),
    ...list(`student number, student no, student num, student nr, student id, student id number,
      SIS user id, sid, id no, university id, registration number, reg no, matriculation number,
      matric no, roll number, roll no, candidate number, Matrikelnummer, Matrikelnr, matricola,
      matrícula, matricule, numéro étudiant, numéro d'étudiant, studentnummer, 学籍番号`),
  ],
  id: list("id, identifier, identifiant"),
  first: list(`first name, first names, first, given name, given names, forename, forenames, fname,
    student first name, Vorname, prénom, voornaam, 名`),
  last: list(`last name, last, surname, family name, lname, student last name, Nachname,
    Familienname, nom de famille, apellido, apellidos, cognome, achternaam, apelido, sobrenome, 姓`),
  name: [
    ...spellings("name"),
    ...list(`name, student name, student, display name, last first, last name first name,
      name last first, surname forename, Name Vorname, nom, nombre, naam, 氏名, 姓名`),
  ],
  section: [
    ...list("section, sections, section name, lab section, tutorial, tutorial group, lab group"),
    ...spellings("group"),
    ...list("groups, Gruppen, groupes, grupos, gruppi, groepen, class, cohort, lab"),
  ],
};

export type Field = keyof typeof HEADERS;
export type RosterColumns = Partial<Record<Field, number>>;

export const cellAt = (row: GridRow, index: number | undefined): string =>
  tidy(row.cells[index ?? -1] ?? "");

function namedColumns(header: string[]): RosterColumns {
  const whole = header.map(fold);
  // "Email (university)" is still an email column.
  const bare = header.map((cell) => fold(cell.split("(")[0] ?? ""));
  const columns: RosterColumns = {};
  for (const [field, names] of Object.entries(HEADERS)) {
    const found = [whole, bare].flatMap((cells) => names.map((name) => cells.indexOf(name)));
    const index = found.find((at) => at >= 0 && !Object.values(columns).includes(at));
    if (index !== undefined) columns[field as Field] = index;
  }
  return columns;
}

/** A bare `id` is nbgrader's username. Elsewhere it is a student number, if it looks like one. */
function resolveId(columns: RosterColumns, header: string[], rows: GridRow[]): RosterColumns {
  const { id, ...others } = columns;
  if (id === undefined) return others;
  const isNbgrader = header.some((cell) => /^(?:first_name|last_name|lms_user_id)$/i.test(cell));
  const isNumeric = rows.every((row) => /^['\d.,E+]*$/.test(cellAt(row, id)));
  return others.username === undefined && (isNbgrader || !isNumeric)
    ? { ...others, username: id }
    : { studentNumber: id, ...others };
}

function emailsByContent(header: string[], rows: GridRow[], taken: number[]): number | undefined {
  const sample = rows.slice(0, HEADER_SEARCH_ROWS);
  const holdsEmails = (index: number) =>
    sample.filter((row) => cellAt(row, index).includes("@")).length > sample.length / 2;
  const [only, second] = [...header.keys()].filter((at) => !taken.includes(at) && holdsEmails(at));
  return second === undefined ? only : undefined;
}

/** The row near the top that names the most fields, and the rows below it; null if there is none. */
export function findRosterColumns(
  table: GridRow[],
  { nameIsEnough = false } = {},
): { columns: RosterColumns; rows: GridRow[]; width: number } | null {
  const [best] = table
    .slice(0, HEADER_SEARCH_ROWS)
    .map((row, at) => ({ at, header: row.cells.map(tidy) }))
    .filter(({ header }) => !header.some((cell) => cell.includes("@")))
    .map((row) => ({ ...row, named: namedColumns(row.header) }))
    .filter(({ named }) => Object.keys(named).length > 0)
    .sort((a, b) => Object.keys(b.named).length - Object.keys(a.named).length);
  if (!best) return null;
  const rows = table.slice(best.at + 1);
  const columns = resolveId(best.named, best.header, rows);
  columns.email ??= emailsByContent(best.header, rows, Object.values(columns));
  const name = nameIsEnough ? (columns.name ?? columns.last) : undefined;
  const identifies = columns.email ?? columns.username ?? columns.studentNumber ?? name;
  return identifies === undefined ? null : { columns, rows, width: best.header.length };
}
