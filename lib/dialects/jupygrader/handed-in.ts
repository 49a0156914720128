import { tidyText } from "@/lib/dialects/align";
import type { Cell } from "@/lib/notebook/types";
import { decoded, withoutPayloads } from "./encoding";
import { ungraded } from "./graded-copy";
import { isObfuscated, splitHeader } from "./header";
import type { Part } from "./parts";
import { type Text, withoutSecrets } from "./regions";
import { isAsReleased } from "./release";
import { FLAGS_CELL } from "./run-text";

/** A submitted cell. `isUntouched` says that it is a test case just as some version released it. */
export type Saved = Cell & { isUntouched: boolean };

/** Obfuscating moves a cell's variables to its top. */
function comparable(text: string): string {
  if (!isObfuscated(text)) return tidyText(text);
  const { header, body } = splitHeader(text);
  return tidyText(`${header.split("\n").sort().join("\n")}\n${body}`);
}

const formOf = ({ type, source }: Text): string =>
  comparable(withoutSecrets({ type, source: decoded(source) }).source);

/**
 * The submitted cells in one form, whichever tool released them and whether or not it has graded
 * them. No encoded block is left, and no metadata.
 */
export function cellsHandedIn(cells: Cell[], parts: Part[]): Saved[] {
  const unreleased = new Set(
    [FLAGS_CELL, ...parts.flatMap(({ kind, cell }) => (kind === "staff" ? cell : []))]
      .map(({ source }) => tidyText(source))
      .filter(Boolean),
  );
  const known = new Map(
    parts.flatMap(({ written, solved, visible, kind }): [string, string][] =>
      kind === "staff"
        ? []
        : [
            [formOf(written), solved],
            [comparable(visible), visible],
          ],
    ),
  );
  return cells.flatMap((each) => {
    const cell = ungraded(each);
    if (!cell || unreleased.has(tidyText(cell.source))) return [];
    const form = formOf(cell);
    const source = (form && known.get(form)) || withoutPayloads(cell.source);
    return { ...cell, source, metadata: {}, isUntouched: isAsReleased(cell) };
  });
}
