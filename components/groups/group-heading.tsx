import type { GroupKind } from "@/lib/answers/grouping";
import type { SavedMark } from "@/lib/grading/saved-mark";
import type { GroupDetail } from "@/lib/groups/get-group";
import { plural } from "@/lib/text/words";
import { outOf } from "./mark-words";

const MEANINGS: Record<GroupKind, string> = {
  blank: "Nothing was written in these answers, or beside them.",
  identical: "These differ at most in spacing, comments and local names.",
  failing: "These fail in the same way, but they are different answers.",
};

export const FailureLabel = ({ failure }: { failure: string | null }) =>
  failure && <p className="font-mono text-xs text-bad wrap-anywhere">{failure}</p>;

function Giving({ mark, max }: { mark: SavedMark; max: number }) {
  const extras = [
    mark.ticks && "from the rubric",
    mark.notes.length > 0 &&
      `with ${plural(mark.notes.length, "comment")} on cells and lines, where they fit`,
  ].filter(Boolean);
  return (
    <section aria-label="The mark to give" className="rounded-md bg-accent-soft px-3 py-2">
      <p>
        <span className="font-semibold tabular-nums">
          {mark.points === null ? "A comment, and no points" : outOf(mark.points, max)}
        </span>{" "}
        <span className="text-muted">{extras.join(", ")}</span>
      </p>
      {mark.comment && (
        <p className="line-clamp-4 whitespace-pre-wrap wrap-anywhere">{mark.comment}</p>
      )}
    </section>
  );
}

/** What a group's members share, and what they are about to be given. */
export const GroupHeading = ({ group, giving }: { group: GroupDetail; giving?: SavedMark }) => (
  <>
    <div className="flex flex-col gap-1">
      <p className="text-muted">
        {MEANINGS[group.kind]}
        {group.auto !== null && ` Each has ${outOf(group.auto, group.max)} from the autograder.`}
        {!giving && " Mark one of them, and you can give its mark to the rest."}
      </p>
      <FailureLabel failure={group.failure} />
    </div>
    {giving && <Giving mark={giving} max={group.max} />}
  </>
);
