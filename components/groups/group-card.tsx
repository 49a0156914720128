import { KIND_NAMES } from "@/lib/answers/grouping";
import type { GroupSummary, QuestionGroups } from "@/lib/groups/get-groups";
import { formatPoints } from "@/lib/marks/arithmetic";
import { plural } from "@/lib/text/words";
import { Badge } from "../ui/badge";
import { Button, ButtonLink } from "../ui/button";
import { AnswerText } from "./answer-text";
import { FailureLabel } from "./group-heading";
import { outOf } from "./mark-words";

type Question = QuestionGroups["questions"][number];

function Progress({ group, question: { kind, max } }: Pick<Props, "group" | "question">) {
  const { memberIds, unmarked, points, commented } = group;
  const [lowest, highest = 0] = [points[0], points.at(-1)];
  return (
    <>
      {unmarked === 0 ? (
        <Badge tone={kind === "auto" ? "neutral" : "good"}>
          {kind === "auto" ? "Autograded" : "All marked"}
        </Badge>
      ) : (
        <Badge tone="accent">
          {memberIds.length - unmarked} of {memberIds.length} marked
        </Badge>
      )}
      {lowest !== undefined &&
        (points.length === 1 ? (
          <span className="text-muted tabular-nums">{outOf(lowest, max)}</span>
        ) : (
          <Badge tone="warn">
            Marks differ: {formatPoints(lowest)} to {formatPoints(highest)}
          </Badge>
        ))}
      {commented > 0 && <span className="text-muted">· {commented} with a comment</span>}
    </>
  );
}

type Props = {
  group: GroupSummary;
  question: Question;
  /** The HTML of one member's answer. Null if there is none to show. */
  sample: string | undefined | null;
  href: string;
  onReview: () => void;
};

export function GroupCard({ group, question, sample, href, onReview }: Props) {
  const kind = KIND_NAMES[group.kind];
  const size = plural(group.memberIds.length, "answer");
  return (
    <li aria-label={`${kind}, ${size}`} className="card flex flex-col gap-1.5 px-4 py-3">
      <div className="flex flex-wrap items-center gap-x-2.5 gap-y-1.5">
        <h2 className="font-semibold">
          {size} <span className="font-normal text-muted">· {kind}</span>
        </h2>
        <Progress group={group} question={question} />
        <div className="ml-auto flex gap-2">
          <Button size="small" onClick={onReview}>
            Review
          </Button>
          <ButtonLink size="small" variant={group.unmarked > 0 ? "primary" : "plain"} href={href}>
            Mark
          </ButtonLink>
        </div>
      </div>
      <FailureLabel failure={group.failure} />
      {sample !== null && <AnswerText label={`One of the ${size}`} html={sample} />}
    </li>
  );
}
