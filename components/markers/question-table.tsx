import type { MarkingProgress } from "@/lib/markers/get-marking-progress";
import { Table } from "../ui/table";
import { FigureLink, TallyCells, TallyHeads } from "./figures";

type Question = MarkingProgress["questions"][number];

function Markers({ assignmentId, question }: { assignmentId: string; question: Question }) {
  return (
    <ul className="mt-0.5 flex flex-wrap gap-x-4 text-xs text-muted empty:hidden">
      {question.markers.map(({ key, name, isSelf, given, allocated: { left } }) => (
        <li key={key} className="flex flex-wrap items-center gap-x-1.5">
          {name}
          {given.count > 0 && (
            <FigureLink
              assignmentId={assignmentId}
              figure={given}
              meaning={`marked by ${name} in ${question.id}`}
            >
              {" marked"}
            </FigureLink>
          )}
          {left.count > 0 && (
            <FigureLink
              assignmentId={assignmentId}
              figure={left}
              meaning={`left for ${name} in ${question.id}`}
              only={isSelf ? "mine" : undefined}
            >
              {" left"}
            </FigureLink>
          )}
        </li>
      ))}
    </ul>
  );
}

type Props = { assignmentId: string; questions: Question[] };

export function QuestionTable({ assignmentId, questions }: Props) {
  const head = (
    <>
      <th scope="col">Question</th>
      <TallyHeads all="Answers" />
    </>
  );
  return (
    <Table label="By question" head={head}>
      {questions.map((question) => (
        <tr key={question.id}>
          <th scope="row" className="min-w-36">
            <span className="font-medium wrap-anywhere">{question.id}</span>
            <Markers assignmentId={assignmentId} question={question} />
          </th>
          <TallyCells assignmentId={assignmentId} tally={question} of={question.id} />
        </tr>
      ))}
    </Table>
  );
}
