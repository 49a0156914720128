import { type SQL, type SQLWrapper, sql } from "drizzle-orm";

/** The row that an insert or a lookup by a foreign key must have returned. */
export function only<T>(rows: T[]): T {
  const [row] = rows;
  if (row === undefined) throw new Error("A query that must return a row returned none.");
  return row;
}

/** Postgres takes 65,535 parameters in a statement, so long inserts go in slices. */
export function* slices<T>(rows: T[]): Generator<T[]> {
  for (let start = 0; start < rows.length; start += 1000) yield rows.slice(start, start + 1000);
}

/** Like `inArray`, but the ids are one parameter, so there may be any number of them. */
export const isAmong = (column: SQLWrapper, ids: string[]): SQL =>
  sql`${column} = any(string_to_array(${ids.join()}, ',')::uuid[])`;

/** Orders names as people do, whatever the database's locale. */
export const alphabetical = (column: SQLWrapper): SQL => sql`${column} collate "und-x-icu"`;
