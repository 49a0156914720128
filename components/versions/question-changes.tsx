import { replaceQuestionAction } from "@/app/actions/versions";
import { formatPoints } from "@/lib/marks/arithmetic";
import { plural } from "@/lib/text/words";
import type { ProposalView } from "@/lib/versions/get-versions";
import type { ProposalInput } from "@/lib/versions/with-proposal";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Badge } from "../ui/badge";
import { ErrorNotice } from "../ui/notice";

type Change = ProposalView["impact"]["questions"][number];

const KINDS = { auto: "marked automatically", manual: "marked by hand" };

function describe({ id, before, after, byHand }: Change): string {
  const marked = `a marker's points or comments on ${plural(byHand, "answer")}`;
  if (!after) {
    const worth = `Was worth ${formatPoints(before?.max ?? 0)}.`;
    return byHand > 0 ? `${worth} It has ${marked}, which are kept but stop counting.` : worth;
  }
  if (!before) {
    const worth = `Worth ${formatPoints(after.max)}, ${KINDS[after.kind]}.`;
    return byHand > 0 ? `${worth} It has ${marked} from an earlier version.` : worth;
  }
  return [
    before.asks !== after.asks && `It was “${before.asks}”.`,
    before.name !== after.name &&
      `Now "${after.name}" in the source. It keeps its marks and rubric, and is still "${id}" in feedback and exports.`,
    before.max !== after.max &&
      `Worth ${formatPoints(after.max)}, not ${formatPoints(before.max)}.`,
    before.max !== after.max && byHand > 0 && "Marks that were typed are not scaled.",
    before.kind !== after.kind && `Now ${KINDS[after.kind]}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function Kind({ before, after }: Change) {
  if (!before) return <Badge tone="good">Added</Badge>;
  if (!after) return <Badge tone="bad">Removed</Badge>;
  return <Badge tone="accent">{before.name === after.name ? "Changed" : "Renamed"}</Badge>;
}

/** A quiz's ids are nowhere in its source. */
function Asks({ before, after }: Change) {
  const { asks } = after ?? before ?? {};
  return asks && <span className="block text-ink">{asks}</span>;
}

type Props = { ids: ProposalInput; proposal: ProposalView; was: number };

export function QuestionChanges({ ids, proposal, was }: Props) {
  const { questions } = proposal.impact;
  const { isInstructor } = useCourse();
  const replace = useAction(replaceQuestionAction);
  const added = questions.filter(({ before }) => !before).map(({ id }) => id);
  const choicesFor = ({ after, replacedBy }: Change) =>
    replacedBy !== null ? [replacedBy, ...added] : after ? [] : added;
  return (
    <>
      <ul aria-label="Changes to the questions" className="flex flex-col gap-2">
        {questions.map((change) => (
          <li key={change.id} className="flex flex-wrap items-center gap-x-2 gap-y-1">
            <Kind {...change} />
            <span className="font-semibold wrap-anywhere">{change.id}</span>
            <span className="min-w-56 flex-1 text-muted wrap-anywhere">
              <Asks {...change} />
              {describe(change)}
            </span>
            {isInstructor && choicesFor(change).length > 0 && (
              <select
                aria-label={`New question that takes the place of ${change.id}`}
                className="control max-w-64"
                value={change.replacedBy ?? ""}
                onChange={({ target }) =>
                  replace.mutate({ ...ids, removed: change.id, added: target.value || null })
                }
              >
                <option value="">Nothing takes its place</option>
                {choicesFor(change).map((id) => (
                  <option key={id} value={id}>
                    {id} takes its place
                  </option>
                ))}
              </select>
            )}
          </li>
        ))}
      </ul>
      <p className="text-muted">
        {was === proposal.max
          ? `The maximum stays at ${formatPoints(was)}.`
          : `The maximum goes from ${formatPoints(was)} to ${formatPoints(proposal.max)}.`}
      </p>
      <ErrorNotice error={replace.error} />
    </>
  );
}
