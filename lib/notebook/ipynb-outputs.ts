import type { MimeBundle, Output } from "./types";

export const mapValues = <T>(
  record: Record<string, T>,
  change: (value: T, key: string) => unknown,
) => Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));

/** A student's output could otherwise overflow the stack when it is written. */
const DEEPEST_JSON = 200;

const isWithin = (depth: number, value: unknown): boolean =>
  typeof value !== "object" ||
  value === null ||
  (depth > 0 && Object.values(value).every((item) => isWithin(depth - 1, item)));

function savedMimeValue(value: string, mimeType: string): unknown {
  if (!/^application\/(.*\+)?json$/.test(mimeType)) return value;
  try {
    const parsed: unknown = JSON.parse(value);
    return isWithin(DEEPEST_JSON, parsed) ? parsed : value;
  } catch {
    // A JSON attachment may itself be a plain string.
    return value;
  }
}

export const savedBundle = (bundle: MimeBundle) => mapValues(bundle, savedMimeValue);

/** As nbformat 4 spells it. */
export function savedOutput(output: Output, count: number | null) {
  if (output.type === "stream") {
    return { output_type: "stream", name: output.name, text: output.text };
  }
  if (output.type === "error") {
    const { name: ename, message: evalue, traceback } = output;
    return { output_type: "error", ename, evalue, traceback };
  }
  const shown = { data: savedBundle(output.data), metadata: {} };
  return output.type === "result"
    ? { ...shown, output_type: "execute_result", execution_count: count }
    : { ...shown, output_type: "display_data" };
}
