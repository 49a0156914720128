/** How a page hands a large value to the browser: React passes text many times faster than objects. */
export type JsonText<T> = string & { readonly holds?: T };

export const toJsonText = <T>(value: T): JsonText<T> => JSON.stringify(value);

export const fromJsonText = <T>(text: JsonText<T>): T => JSON.parse(text);
