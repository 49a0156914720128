import type { CheckReport } from "@/lib/checks/types";
import { Notice } from "../ui/notice";
import { QuestionResult } from "./question-result";
import { FailedCellText } from "./reason-text";

export function ReportView({ report }: { report: CheckReport }) {
  const { questions, firstFailures, repairs, unreadable } = report;
  const notebooks = [...Map.groupBy(questions, ({ notebook }) => notebook)];
  const isSeveral = notebooks.length > 1;
  return (
    <>
      {unreadable && <Notice tone="bad">{unreadable}</Notice>}
      {firstFailures.map((cell) => (
        <FailedCellText
          key={cell.notebook}
          lead={`The first cell to fail${isSeveral ? ` in ${cell.notebook}` : ""} is`}
          cell={cell}
        />
      ))}
      {notebooks.map(([notebook, own]) => (
        <div key={notebook}>
          {isSeveral && <h3 className="pb-1 font-semibold wrap-anywhere">{notebook}</h3>}
          <ul aria-label={`Questions in ${notebook}`} className="divide-y border-y">
            {own.map((question) => (
              <QuestionResult key={question.name} question={question} />
            ))}
          </ul>
        </div>
      ))}
      {repairs.length > 0 && (
        <Notice tone="warn">
          <p className="font-medium">Handled as grading would handle it:</p>
          <ul className="list-disc pl-4">
            {repairs.map((repair) => (
              <li key={repair}>{repair}</li>
            ))}
          </ul>
        </Notice>
      )}
      {questions.length > 0 && (
        <p className="text-xs text-muted">
          This is not a mark. Grading may also run tests that are not in your notebook.
        </p>
      )}
    </>
  );
}
