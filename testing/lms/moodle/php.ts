export class MoodleException extends Error {
  readonly errorcode: string;
  readonly exception: string;

  constructor(errorcode: string, message: string, exception = "moodle_exception") {
    super(message);
    this.errorcode = errorcode;
    this.exception = exception;
  }
}

export const accessDenied = () =>
  new MoodleException("accessexception", "Access control exception", "webservice_access_exception");

export const invalidParameter = () =>
  new MoodleException(
    "invalidparameter",
    "Invalid parameter value detected",
    "invalid_parameter_exception",
  );

export const noPermission = () =>
  new MoodleException(
    "nopermissions",
    "Sorry, but you do not currently have permissions to do that.",
    "required_capability_exception",
  );

export const noRecord = () =>
  new MoodleException(
    "invalidrecord",
    "Can't find data record in database table.",
    "dml_missing_record_exception",
  );

export type PhpArray = { [key: string]: string | PhpArray };

/** Fills `$_POST` as PHP does: brackets nest, and fields past the limit vanish. */
export function parseFields(fields: [string, string][], maxInputVars: number): PhpArray {
  const post: PhpArray = Object.create(null);
  for (const [name, value] of fields.slice(0, maxInputVars)) {
    const keys = name.replaceAll("]", "").split("[");
    let array = post;
    for (const [depth, given] of keys.entries()) {
      const key = given === "" ? String(Object.keys(array).length) : given;
      if (depth === keys.length - 1) array[key] = value;
      else if (typeof array[key] !== "object") array[key] = Object.create(null);
      array = array[key] as PhpArray;
    }
  }
  return post;
}

export type Param<T> = (value: string | PhpArray | undefined) => T;

const scalar =
  <T>(pattern: RegExp, convert: (text: string) => T): Param<T> =>
  (value) => {
    if (typeof value !== "string" || !pattern.test(value)) throw invalidParameter();
    return convert(value);
  };

export const int = scalar(/^(0|-?[1-9]\d*)$/, Number);
export const float = scalar(/^-?\d+(\.\d+)?$/, Number);
export const bool = scalar(/^[01]$/, (text) => text === "1");
export const alpha = scalar(/^[a-z]*$/i, String);
export const raw = scalar(/^/, String);

export const optional =
  <T>(param: Param<T>): Param<T | undefined> =>
  (value) =>
    value === undefined ? undefined : param(value);

export const list =
  <T>(item: Param<T>): Param<T[]> =>
  (value) => {
    if (typeof value !== "object") throw invalidParameter();
    return Object.values(value).map(item);
  };

export type Shape = Record<string, Param<unknown>>;

export type Parsed<S extends Shape> = { [K in keyof S]: ReturnType<S[K]> };

export const structure =
  <S extends Shape>(shape: S): Param<Parsed<S>> =>
  (value) => {
    const isKnown = (key: string) => Object.hasOwn(shape, key);
    if (typeof value !== "object" || !Object.keys(value).every(isKnown)) throw invalidParameter();
    const entries = Object.entries(shape).map(([key, param]) => [key, param(value[key])]);
    return Object.fromEntries(entries);
  };

/** Names leave Moodle ready for a web page. */
export const formatString = (text: string): string =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

export const cleanFileName = (name: string): string => name.replace(/[\p{Cc}&<>"`|':\\/]/gu, "");
