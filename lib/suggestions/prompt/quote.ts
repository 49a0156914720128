import { BLANK } from "@/lib/anonymity/blank-names";

/** Only the usual endings, as `a@b.T` is a product of matrices. */
const EMAIL =
  /(?<![\w.+-])[\w.+-]{1,64}@(?:[a-z\d-]{1,63}\.){1,5}(?:com|org|net|edu|gov|info|uk|de|fr|nl|ch|ca|au|cn|jp|eu|io)(?![\w(])/gi;
const HOME_FOLDER = /((?:\/home|\/Users|:\\{1,2}Users)[/\\]{1,2})[^/\\\n"']{1,64}(?=[/\\])/g;

/** Addresses and logins that the roster, and so the veil, does not know. */
export const withoutStrangers = (text: string): string =>
  text.replace(EMAIL, BLANK).replace(HOME_FOLDER, `$1${BLANK}`);

/** Such as `<|im_end|>`, `</s>` and `[INST]`, which some servers read as the end of a message. */
const CONTROL_TOKEN = /<(?=[|｜]|\/?[A-Za-z_]{1,30}>)|\[(?=\/?[A-Z_]{3,30}\])/g;

const escaped = (character: string) =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** JSON, which no string within it can end. */
export const quote = (value: object): string =>
  JSON.stringify(value, null, 1).replace(CONTROL_TOKEN, escaped);
