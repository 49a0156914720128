import { OUTCOMES, QUIZ_OUTCOMES } from "@/lib/dialects/outcomes";
import type { Errors } from "@/lib/insight/get-errors";
import type { AnswerRow, QuestionInsight } from "@/lib/insight/get-question-insight";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Link } from "../ui/link";
import { LongTable } from "../ui/long-table";
import { SortHeader, useSorting } from "../ui/sorting";
import { OutOf, Points } from "../ui/table";

type Props = { assignmentId: string; question: QuestionInsight; rows: AnswerRow[]; errors: Errors };

const keyOf = ({ id }: AnswerRow) => id;

export function AnswersTable({ assignmentId, question, rows, errors }: Props) {
  const links = linksOf(useCourse().id);
  const sorting = useSorting<AnswerRow>();
  const markerNames = new Map(question.markers.map(({ id, name }) => [id, name]));
  const errorOf = new Map(
    errors.flatMap(({ label, submissionIds }) => submissionIds.map((id) => [id, label] as const)),
  );
  const outcomes = question.isQuiz ? { ...OUTCOMES, ...QUIZ_OUTCOMES } : OUTCOMES;
  const all: [column: string, isShown: boolean, by: (row: AnswerRow) => string | undefined][] = [
    [
      question.isQuiz ? "Choices" : "Tests",
      question.kind === "auto",
      ({ id, state }) => errorOf.get(id) ?? (state ? outcomes[state] : undefined),
    ],
    [
      "Rubric items",
      question.items.length > 0,
      ({ ticked }) => ticked.map((at) => at + 1).join(", ") || undefined,
    ],
    ["Marker", markerNames.size > 0, ({ markerId }) => markerNames.get(markerId ?? "")],
  ];
  const columns = all.filter(([, isShown]) => isShown);
  const head = (
    <>
      <SortHeader sorting={sorting} column="Answer by" by={({ name }) => name} />
      {columns.map(([column, , by]) => (
        <SortHeader key={column} {...{ sorting, column, by }} />
      ))}
      <SortHeader number sorting={sorting} column="Points" by={({ points }) => points}>
        Points
        <OutOf max={question.max} />
      </SortHeader>
    </>
  );
  return (
    <LongTable
      label="Answers"
      head={head}
      className="max-h-[calc(100dvh-6rem)]"
      rows={sorting.sort(rows)}
      keyOf={keyOf}
    >
      {(row, place) => (
        <tr {...place}>
          <th scope="row" className="max-w-64 truncate">
            <Link
              href={links.grading(assignmentId, row.id, { question: question.id })}
              className="link"
            >
              {row.name}
            </Link>
          </th>
          {columns.map(([column, , by]) => (
            <td key={column} title={by(row)} className="max-w-md truncate text-muted">
              {by(row)}
            </td>
          ))}
          <td className="number">
            <Points value={row.points} />
          </td>
        </tr>
      )}
    </LongTable>
  );
}
