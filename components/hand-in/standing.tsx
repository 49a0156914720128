import type { Summary } from "@/lib/hand-in/own-standing";
import type { OwnState } from "@/lib/hand-in/state";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Badge, type Tone } from "../ui/badge";
import { ButtonLink } from "../ui/button";
import { OutOf, Points } from "../ui/table";
import { CorrectionHint } from "../versions/correction-hint";
import { useOwnZone } from "./use-clock";
import { zoneName } from "./words";

const STATES: Record<OwnState, [string, Tone]> = {
  not_open: ["Not open", "neutral"],
  open: ["Open", "accent"],
  handed_in: ["Handed in", "good"],
  late: ["Handed in late", "warn"],
  missing: ["Missing", "bad"],
  excused: ["Excused", "neutral"],
  closed: ["Closed", "neutral"],
  feedback_ready: ["Feedback ready", "good"],
};

export const StateBadge = ({ state }: { state: OwnState | null }) =>
  state && <Badge tone={STATES[state][1]}>{STATES[state][0]}</Badge>;

/** The mark, and the way to the feedback, once there is any. */
export function OwnMark({ line, enrolmentId }: { line: Summary; enrolmentId: string }) {
  const links = linksOf(useCourse().id);
  const { id, name, mark, state, missingIsZero } = line;
  if (!mark) return missingIsZero && <span className="text-muted">Counts as 0</span>;
  return (
    <>
      {mark.total === null ? (
        state !== "excused" && <span className="text-muted">Marking is not finished</span>
      ) : (
        <span className="text-base font-semibold tabular-nums">
          <Points value={mark.total} />
          <OutOf max={mark.max} />
        </span>
      )}
      <ButtonLink
        variant="primary"
        aria-label={`Read feedback on ${name}`}
        href={links.feedback(enrolmentId, id)}
      >
        Read feedback
      </ButtonLink>
    </>
  );
}

/** Its time comes on the course's clock, so that is named where it is not the reader's. */
export function OwnCorrection({ line: { correction } }: { line: Summary }) {
  const [{ timeZone }, ownZone] = [useCourse(), useOwnZone()];
  if (!correction) return null;
  const zone = ownZone === timeZone ? "" : ` (${zoneName(timeZone)})`;
  return <CorrectionHint {...correction} when={correction.when + zone} />;
}
