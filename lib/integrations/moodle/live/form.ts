export type Value = string | number | boolean | undefined | Value[] | Params;

export type Params = { [key: string]: Value };

function fieldsOf(name: string, value: Value): [string, string][] {
  if (value === undefined) return [];
  if (typeof value === "boolean") return [[name, value ? "1" : "0"]];
  if (typeof value !== "object") return [[name, String(value)]];
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(`${name}[${key}]`, item));
}

/** As PHP reads arrays: `courseids[0]=5`. */
export const encodeForm = (params: Params): URLSearchParams =>
  new URLSearchParams(Object.entries(params).flatMap(([name, value]) => fieldsOf(name, value)));
