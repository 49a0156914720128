/** The runner uses marimo's private modules, so every environment gets this version. */
export const MARIMO_VERSION = "0.26.1";

const MAX_REQUIREMENT_CHARS = 500;

const NAME = "[a-z0-9](?:[a-z0-9._-]*[a-z0-9])?";
const VERSION = String.raw`(?:~=|===?|!=|<=?|>=?) ?v?\d[a-z0-9.*+!_-]*`;
const VERSIONS = `${VERSION}(?: ?, ?${VERSION})*`;
const PACKAGE = new RegExp(
  String.raw`^(${NAME}) ?(\[ ?${NAME}(?: ?, ?${NAME})* ?\])? ?(?:(${VERSIONS})|\( ?(${VERSIONS}) ?\))?$`,
  "i",
);
const OPERAND = String.raw`(?:[a-z_.]+|"[\w .*+#-]*"|'[\w .*+#-]*')`;
const COMPARISON = `[( ]*${OPERAND}(?: ?(?:~=|===?|!=|<=?|>=?) ?| (?:not )?in )${OPERAND}[) ]*`;
const MARKER_CLAUSE = new RegExp(`^${COMPARISON}$`);
// pip takes these for files, although they are well-formed names and versions.
const ARCHIVE = /\.(whl|zip|tar|tgz|tbz|txz|tlz|gz|bz2|xz|lz|lzma)$/i;

export type Requirement = { name: string; extras: string; versions: string; marker: string };

/** The normalised name that a line starts with, whatever follows it. */
export const packageName = (text: string): string =>
  (/^[\w.-]*/.exec(text.trim())?.[0] ?? "").toLowerCase().replace(/[._-]+/g, "-");

/** A PEP 508 name with extras, versions and a marker. Options, URLs and paths could run code. */
export function parseRequirement(text: string): Requirement | undefined {
  if (text.length > MAX_REQUIREMENT_CHARS) return undefined;
  const [wanted = "", marker, ...rest] = text
    .split(";")
    .map((part) => part.replace(/[ \t]+/g, " ").trim());
  const match = PACKAGE.exec(wanted);
  if (!match || rest.length > 0) return undefined;
  const [, name = "", extras = "", bare, bracketed] = match;
  const versions = (bare ?? bracketed ?? "").replaceAll(" ", "");
  if (ARCHIVE.test(name) || ARCHIVE.test(versions)) return undefined;
  const clauses = marker?.split(/\b(?:and|or)\b/) ?? [];
  if (!clauses.every((clause) => MARKER_CLAUSE.test(clause))) return undefined;
  return {
    name: packageName(name),
    extras: extras.replaceAll(" ", "").toLowerCase(),
    versions,
    marker: marker ?? "",
  };
}

export const formatRequirement = ({ name, extras, versions, marker }: Requirement): string =>
  `${name}${extras}${versions}${marker && `; ${marker}`}`;
