import type { RubricQuestion } from "@/lib/rubrics/limits";
import type { Rescoring } from "@/lib/rubrics/rescoring";
import { plural } from "@/lib/text/words";
import { Notice } from "../ui/notice";

type Props = Rescoring & { kind: RubricQuestion["kind"]; released: boolean; saved?: boolean };

/** What saving will do to the class's marks, or what it did. */
export function RescoringNotice({ rescored, unmarked, kind, released, saved }: Props) {
  const answers = rescored === 0 ? "no answers" : plural(rescored, "answer");
  const fate = kind === "auto" ? "back at the automatic mark" : "unmarked";
  const isGrave = released || unmarked > 0;
  return (
    <Notice tone={saved ? "good" : isGrave ? "warn" : "accent"}>
      {saved ? `Saved, and rescored ${answers}.` : `Saving will rescore ${answers}.`}
      {unmarked > 0 &&
        ` With no item left, ${unmarked} ${saved ? (unmarked === 1 ? "is" : "are") : "will be"} ${fate}.`}
      {released &&
        ` Feedback is released, so students ${saved ? "see the change now" : "will see the change at once"}.`}
    </Notice>
  );
}
