import { UserError } from "@/lib/errors";
import { isZip } from "@/lib/integrations/zip/read";
import { readCsv } from "./csv";
import { type Grid, notATable, overLimit, TABLE_LIMITS } from "./grid";
import { readXlsx } from "./xlsx";

const OFFICE_97_SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0];

/** Reads CSV, TSV or .xlsx. It tells them by content, since files are often misnamed. */
export async function readGrid(bytes: Uint8Array, fileName: string): Promise<Grid> {
  if (bytes.length > TABLE_LIMITS.bytes) throw overLimit(fileName, "20 MB");
  if (OFFICE_97_SIGNATURE.every((byte, index) => bytes[index] === byte)) {
    throw notATable(fileName, "an old Excel file (.xls) or has a password");
  }
  const grid = isZip(bytes) ? await readXlsx(bytes, fileName) : readCsv(bytes, fileName);
  if (grid.rows.length === 0) throw new UserError(`${fileName} is empty.`);
  return grid;
}
