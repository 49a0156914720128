import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { formatPoints } from "@/lib/marks/arithmetic";
import type { Rubric } from "@/lib/marks/rubric";
import { copyRubric } from "@/lib/rubrics/copy";
import type { RubricSource } from "@/lib/rubrics/get-rubrics";
import type { RubricQuestion } from "@/lib/rubrics/limits";
import { describeRules } from "@/lib/rubrics/words";
import { plural } from "@/lib/text/words";
import { newId } from "../data/new-id";
import { Button } from "../ui/button";
import { Checkbox, SelectField } from "../ui/field";
import { ErrorNotice, Notice } from "../ui/notice";
import { Loading } from "../ui/progress";
import { ItemParts } from "./item-parts";
import { rubricSourcesQuery, rubricsQuery, shownRubricOf } from "./queries";

type Props = {
  assignmentId: string;
  question: RubricQuestion;
  /** The question has items, whose start, floor and cap a copy leaves alone. */
  keepsRules: boolean;
  onCopy: (copy: Rubric) => void;
};

const keyOf = ({ assignmentId, questionId }: RubricSource) => `${assignmentId} ${questionId}`;

function Source({ source, question, keepsRules, onCopy }: Props & { source: RubricSource }) {
  const { data, error } = useQuery(rubricsQuery(source.assignmentId));
  const [scale, setScale] = useState(true);
  const rubric = shownRubricOf(data, source.questionId);
  if (!rubric) return error ? <ErrorNotice error={error} /> : <Loading>Loading its items…</Loading>;
  const items = rubric.items.filter(({ removed }) => !removed);
  const scaleFrom = scale && source.max !== question.max ? source.max : undefined;
  return (
    <>
      <ul aria-label="Items to copy" className="flex flex-col gap-1">
        {items.map((item) => (
          <li key={item.id} className="flex items-start gap-2">
            <ItemParts item={item} />
          </li>
        ))}
      </ul>
      <p className="text-xs text-muted">
        Counted {describeRules(rubric)}.{" "}
        {keepsRules && "This question keeps its own items, start, floor and cap."}
      </p>
      {source.max !== question.max && (
        <Notice tone="warn">
          That question is out of {formatPoints(source.max)}, and this one is out of{" "}
          {formatPoints(question.max)}.
          {source.max > 0 && (
            <Checkbox
              label="Scale the points to match"
              className="mt-1"
              checked={scale}
              onChange={({ target }) => setScale(target.checked)}
            />
          )}
        </Notice>
      )}
      <Button
        className="self-start"
        onClick={() => onCopy(copyRubric(rubric, question, newId, scaleFrom))}
      >
        Copy {plural(items.length, "item")}
      </Button>
    </>
  );
}

export function CopyRubric(props: Props) {
  const { assignmentId, question } = props;
  const { data, error } = useQuery(rubricSourcesQuery(assignmentId));
  const [chosen, setChosen] = useState<string>();
  if (!data) return error ? <ErrorNotice error={error} /> : <Loading>Finding rubrics…</Loading>;
  const sources = data.filter(
    (each) => each.assignmentId !== assignmentId || each.questionId !== question.id,
  );
  const source = sources.find((each) => keyOf(each) === chosen) ?? sources[0];
  if (!source) return <p className="text-muted">No other question in your courses has a rubric.</p>;
  return (
    <>
      <SelectField
        label="Copy from"
        value={keyOf(source)}
        onChange={({ target }) => setChosen(target.value)}
      >
        {[...Map.groupBy(sources, (each) => each.assignmentId)].map(([id, group]) => (
          <optgroup key={id} label={group[0]?.course}>
            {group.map((each) => (
              <option key={each.questionId} value={keyOf(each)}>
                {`${each.assignment}: ${each.questionId} (${plural(each.items, "item")})`}
              </option>
            ))}
          </optgroup>
        ))}
      </SelectField>
      <Source key={keyOf(source)} {...props} source={source} />
    </>
  );
}
