import type { Impact } from "@/lib/deadlines/impact";
import { plural } from "@/lib/text/words";
import { Notice } from "../ui/notice";

export const movedBy = ({ up, down, filled, blanked }: Impact) => up + down + filled + blanked;

export const FeedbackWarning = () => (
  <Notice tone="warn">
    Feedback is out, so students see any change to their total at once. Grades that have gone to an
    LMS must be sent again.
  </Notice>
);

export function ImpactNotice({ impact }: { impact: Impact }) {
  const { up, down, filled, blanked, feedbackOut } = impact;
  const parts = [
    up > 0 && `${up} up`,
    down > 0 && `${down} down`,
    filled > 0 && `${filled} no longer blank`,
    blanked > 0 && `${blanked} blank`,
  ].filter(Boolean);
  return (
    <>
      <Notice tone={parts.length > 0 ? "accent" : "neutral"}>
        {parts.length > 0
          ? `${plural(movedBy(impact), "total")} would move: ${parts.join(", ")}.`
          : "No total would move."}
        {blanked > 0 &&
          " A total is blank while the attempt that counts is unmarked, or there is none."}
      </Notice>
      {feedbackOut && <FeedbackWarning />}
    </>
  );
}
