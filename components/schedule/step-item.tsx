import { nudgeStepAction } from "@/app/actions/schedule";
import type { Schedule } from "@/lib/schedule/get-schedule";
import { formatInstant } from "@/lib/text/time";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Badge, type Tone } from "../ui/badge";
import { Button } from "../ui/button";
import { Link } from "../ui/link";
import { ErrorNotice, Notice } from "../ui/notice";
import { Spinner } from "../ui/progress";
import { remediesFor } from "./remedies";

type Line = Schedule["steps"][number];
type How = Parameters<typeof nudgeStepAction>[0]["how"];

const STATES: Record<Line["state"], [Tone, string]> = {
  due: ["accent", "Due now"],
  running: ["accent", "Under way"],
  waiting: ["neutral", "Waiting"],
  failed: ["bad", "Failed"],
  undone: ["warn", "Left to you"],
  done: ["good", "Done"],
};

type Props = { assignmentId: string; line: Line; enabled: boolean };

export function StepItem({ assignmentId, line, enabled }: Props) {
  const { step, name, state, waits, failure, doneAt, hitch } = line;
  const { id: courseId, timeZone, isInstructor } = useCourse();
  const links = linksOf(courseId);
  const remedies = remediesFor(links, assignmentId);
  const nudge = useAction(nudgeStepAction);
  const [tone, label] = STATES[state];
  const control = (how: How, text: string) =>
    isInstructor &&
    enabled && (
      <Button
        size="small"
        busy={nudge.isPending && nudge.variables.how === how}
        onClick={() => nudge.mutate({ assignmentId, step, how })}
      >
        {text}
      </Button>
    );
  return (
    <li aria-label={name} className="flex flex-col gap-1.5 py-3">
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
        <h3 className="font-medium">{name}</h3>
        <Badge tone={tone}>
          {state === "running" && <Spinner />}
          {label}
        </Badge>
        {doneAt && (
          <span className="text-xs text-muted sm:ml-auto">
            Last done {formatInstant(doneAt, timeZone)}
          </span>
        )}
      </div>
      {hitch && <p className="text-warn wrap-anywhere">{hitch} It is being tried again.</p>}
      {failure && state !== "running" && (
        <Notice tone="bad">
          {failure.message}{" "}
          {failure.retryAt && `It is tried again at ${formatInstant(failure.retryAt, timeZone)}. `}
          {isInstructor && ["sync", "fetch", "post"].includes(step) && (
            <Link className="underline" href={links.lms}>
              See the report
            </Link>
          )}
        </Notice>
      )}
      {state === "undone" && (
        <p className="text-muted">This was undone by hand, so the schedule does not do it again.</p>
      )}
      {waits.map(({ reason, text }) => {
        const remedy = remedies[reason];
        return (
          <p key={reason} className="text-muted">
            {text}{" "}
            {remedy && (isInstructor || !remedy.isForInstructors) && (
              <Link className="text-accent underline" href={remedy.href}>
                {remedy.name}
              </Link>
            )}
          </p>
        );
      })}
      <div className="flex flex-wrap gap-2 empty:hidden">
        {state === "failed" && control("retry", "Try again")}
        {state === "failed" && failure?.isPartial && control("overlook", "Go on without them")}
        {state === "undone" && control("resume", "Give it back to the schedule")}
        {step === "sync" && ["waiting", "done"].includes(state) && control("resume", "Collect now")}
      </div>
      <ErrorNotice error={nudge.error} />
    </li>
  );
}
