import { useRouter } from "next/navigation";
import { proposeUploadAction } from "@/app/actions/versions";
import type { AtStake } from "@/lib/assignments/add-source";
import { plural } from "@/lib/text/words";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Button } from "../ui/button";
import { ErrorNotice, Notice } from "../ui/notice";

type Props = { name: string; atStake: AtStake; uploadIds: string[] };

/** Warns that dropped files would replace a source at once, and offers to propose them instead. */
export function PreviewOffer({ name, atStake, uploadIds }: Props) {
  const { assignmentId, submissions, feedbackReleased, hasProposal } = atStake;
  const router = useRouter();
  const versions = linksOf(useCourse().id).assignment(assignmentId, "versions");
  const propose = useAction(proposeUploadAction, () => router.push(versions));
  const facts = [
    `${name} already has ${plural(submissions, "submission")}. Replacing its source here can move marks with no preview.`,
    feedbackReleased && "Its feedback is released, so students would see that at once.",
    "A preview takes only this source, and changes no mark until you apply it.",
    hasProposal && "It takes the place of the change that is already proposed.",
  ];
  return (
    <>
      <Notice tone="warn">
        <p>{facts.filter(Boolean).join(" ")}</p>
        <Button
          size="small"
          className="mt-2"
          aria-label={`Preview the marks of ${name}`}
          busy={propose.isPending || propose.isSuccess}
          onClick={() => propose.mutate({ assignmentId, uploadIds, preview: false })}
        >
          Preview the marks
        </Button>
      </Notice>
      <ErrorNotice error={propose.error} />
    </>
  );
}
