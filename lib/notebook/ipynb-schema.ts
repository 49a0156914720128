import { z } from "zod";
import { unixNewlines } from "@/lib/text/decode";
import { fold, storable } from "@/lib/text/words";

function storableValue(value: unknown): unknown {
  if (typeof value === "string") return storable(value);
  if (Array.isArray(value)) return value.map(storableValue);
  return value && typeof value === "object" ? storableRecord(value) : value;
}

const storableRecord = (record: object): Record<string, unknown> =>
  Object.fromEntries(
    Object.entries(record).map(([key, value]) => [storable(key), storableValue(value)]),
  );

const linesSchema = z.union([z.string(), z.array(z.string()).transform((lines) => lines.join(""))]);
const textSchema = linesSchema.transform((text) => unixNewlines(storable(text))).nullish();
const metadataSchema = z.record(z.string(), z.unknown()).catch({}).transform(storableRecord);

const mimeValueSchema = z.union([
  linesSchema.transform(storable),
  z.unknown().transform((value) => JSON.stringify(value)),
]);

/** A cell of nbformat 3 or 4. Only a damaged source is refused, since that would lose work. */
export const savedCellSchema = z.object({
  id: z.string().optional().catch(undefined),
  cell_type: z.string().transform(fold).catch("code"),
  source: textSchema,
  /** nbformat 3's name for a code cell's source. */
  input: textSchema,
  /** nbformat 3's heading level. */
  level: z.number().int().min(1).max(6).catch(1),
  metadata: metadataSchema,
  attachments: metadataSchema
    .pipe(z.record(z.string(), z.record(z.string(), mimeValueSchema).catch({})))
    .catch({}),
});

export type SavedCell = z.infer<typeof savedCellSchema>;

const cellListSchema = z.custom<unknown[]>(Array.isArray);

export const savedNotebookSchema = z.union([
  z.object({ cells: cellListSchema, metadata: metadataSchema }),
  z
    .object({ worksheets: z.array(z.object({ cells: cellListSchema })), metadata: metadataSchema })
    .transform(({ worksheets, metadata }) => ({
      cells: worksheets.flatMap((sheet) => sheet.cells),
      metadata,
    })),
]);

const named = z.string().trim().min(1);

export const kernelNameSchema = z.object({ kernelspec: z.object({ name: named }) });

export const languageSchema = z.union([
  z.object({ kernelspec: z.object({ language: named }) }).transform((m) => m.kernelspec.language),
  z.object({ language_info: z.object({ name: named }) }).transform((m) => m.language_info.name),
]);
