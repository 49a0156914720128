import type { Problem } from "@/lib/dialects/types";
import type { CellResult } from "@/lib/notebook/run";
import type { Cell } from "@/lib/notebook/types";
import { warning } from "../problems";
import { gradeIdOf, kindOf, pointsOf } from "./markup";
import { partialCredit } from "./partial-credit";
import { ENDINGS } from "./score";

/** What an author may take for a score, though Python's `float` cannot read it. */
const LOOKS_LIKE_A_SCORE = /^(False$|np\.False_$|(np\.(float|u?int)\d+|Fraction|Decimal)\()/;

export function causeOf(result: CellResult): string {
  const raised = result.outputs.findLast((output) => output.type === "error");
  const cause = result.note ?? (raised && [raised.name, raised.message].filter(Boolean).join(": "));
  return cause ? ` (${cause.slice(0, 200)})` : "";
}

function creditFault(value: string, max: number): string | undefined {
  const credit = partialCredit(value);
  if (credit === undefined) {
    return LOOKS_LIKE_A_SCORE.test(value)
      ? `ends in ${value.slice(0, 40)}, which is not read as a score and earns full marks. Use assert, or float() for partial credit.`
      : undefined;
  }
  if (credit > max) return `gives ${value} points, above its maximum. Marks are capped at ${max}.`;
  if (credit < max) return `ends in a number, so the model solution earns ${credit} of ${max}.`;
  return undefined;
}

/** What the run of the model solution shows about one cell. */
export function checkRun(cell: Cell, result: CellResult | undefined): Problem[] {
  if (!result) return [];
  const isTest = kindOf(cell) === "test";
  const subject = isTest ? `The test "${gradeIdOf(cell)}"` : "This cell";
  if (result.state !== "ok") {
    return [
      warning(`${subject} ${ENDINGS[result.state]} with the model solution${causeOf(result)}.`),
    ];
  }
  const fault = isTest && creditFault(result.value ?? "", pointsOf(cell));
  return fault ? [warning(`${subject} ${fault}`)] : [];
}
