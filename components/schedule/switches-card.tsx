import { useState } from "react";
import { saveScheduleAction } from "@/app/actions/schedule";
import type { Schedule } from "@/lib/schedule/get-schedule";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { Checkbox, Form, TextField } from "../ui/field";
import { ErrorNotice, Notice } from "../ui/notice";
import { Card } from "./card";
import { SolutionsCautions } from "./solutions-card";

type Ticked = Exclude<keyof Schedule["switches"], "enabled" | "quietMinutes" | "solutionsShare">;
type Typed = { quiet?: string; share?: string };

const RELEASES = ["releaseFeedback", "postGrades", "releaseSolutions"] as const;

export function SwitchesCard({ schedule }: { schedule: Schedule }) {
  const { assignmentId, switches, isQuiz, lms } = schedule;
  const { isInstructor } = useCourse();
  // Only what was changed here is sent, so that saving cannot undo a colleague's choice.
  const [ticks, setTicks] = useState<Partial<Record<Ticked, boolean>>>({});
  const [typed, setTyped] = useState<Typed>({});
  const save = useAction(saveScheduleAction, () => {
    setTicks({});
    setTyped({});
  });
  const shown = { ...switches, ...ticks };
  const { quiet = `${switches.quietMinutes}`, share = `${switches.solutionsShare ?? ""}` } = typed;
  const isEdited = Object.keys({ ...ticks, ...typed }).length > 0;
  const releasesMore = RELEASES.some((name) => ticks[name] && !switches[name]);
  const submit = (enabled?: boolean) =>
    save.mutate({
      ...{ assignmentId, enabled, ...ticks },
      quietMinutes: typed.quiet === undefined ? undefined : Number(quiet),
      solutionsShare: typed.share === undefined ? undefined : share ? Number(share) : null,
    });
  const box = (name: Ticked, label: string) => (
    <Checkbox
      label={label}
      checked={shown[name]}
      onChange={({ target: { checked } }) => {
        setTicks({ ...ticks, [name]: checked });
        if (name === "releaseSolutions" && checked && !share) setTyped({ ...typed, share: "100" });
      }}
    />
  );
  return (
    <Card title="Left to the schedule">
      <Form onSubmit={() => submit()}>
        <fieldset disabled={!isInstructor} className="flex min-w-0 flex-col gap-2.5">
          <p className="text-muted">
            While it is on, each student's work is collected and autograded at their own deadline.
          </p>
          {box("publish", `${isQuiz ? "Open the quiz" : "Publish"} at the opening time`)}
          {!isQuiz && shown.publish && box("takesHandIns", "Let students hand in here")}
          {!isQuiz && box("gradeOnArrival", "Autograde work as it arrives")}
          {box("releaseFeedback", "Release feedback after marking")}
          {(lms || switches.postGrades) &&
            box("postGrades", `Post grades to ${lms?.name ?? "the LMS"} after marking`)}
          {(shown.releaseFeedback || shown.postGrades) && (
            <TextField
              label="Minutes to wait after the last mark"
              hint="So that no half-written comment goes out."
              {...{ type: "number", min: 0, max: 10_080, required: true, value: quiet }}
              onChange={({ target }) => setTyped({ ...typed, quiet: target.value })}
            />
          )}
          {box("releaseSolutions", "Release solutions")}
          {shown.releaseSolutions && <SolutionsCautions schedule={schedule} />}
          <TextField
            label="Hold solutions until this % of the class is past its deadline"
            hint="It also holds hidden tests and mark schemes back from feedback that would show them."
            {...{
              type: "number",
              min: 1,
              max: 100,
              required: shown.releaseSolutions,
              value: share,
            }}
            onChange={({ target }) => setTyped({ ...typed, share: target.value })}
          />
        </fieldset>
        {isInstructor && schedule.isOverdue && releasesMore && (
          <Notice tone="warn">
            A deadline has passed already, so whatever is ready goes out as soon as you{" "}
            {switches.enabled ? "save." : "switch on. Save first, to see what that is."}
          </Notice>
        )}
        <ErrorNotice error={save.error} />
        {isInstructor && (
          <div className="flex flex-wrap items-center gap-2">
            <Button
              variant={switches.enabled ? "plain" : "primary"}
              busy={save.isPending && save.variables.enabled !== undefined}
              onClick={() => submit(!switches.enabled)}
            >
              {switches.enabled ? "Switch off" : "Switch on"}
            </Button>
            <Button
              type="submit"
              variant={switches.enabled && isEdited ? "primary" : "plain"}
              busy={save.isPending && save.variables.enabled === undefined}
            >
              Save
            </Button>
            <span role="status" className="text-xs text-muted">
              {isEdited ? "Not saved yet" : save.isSuccess && "Saved"}
            </span>
          </div>
        )}
      </Form>
    </Card>
  );
}
