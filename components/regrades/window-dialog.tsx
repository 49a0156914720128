import { setRegradeWindowAction } from "@/app/actions/regrades";
import type { Window } from "@/lib/regrades/rules";
import { toWallClock } from "@/lib/text/time";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Form, TextField } from "../ui/field";
import { ErrorNotice } from "../ui/notice";

const WEEK_MS = 7 * 86_400_000;

type Props = { assignmentId: string; window: Window; onClose: () => void };

export function WindowDialog({ assignmentId, window, onClose }: Props) {
  const { timeZone } = useCourse();
  const set = useAction(setRegradeWindowAction, onClose);
  const standing = window.state !== "closed" && window.until;
  const inAWeek = toWallClock(new Date(Date.now() + WEEK_MS).toISOString(), timeZone);
  return (
    <Dialog title="Regrade window" onClose={onClose}>
      <Form onSubmit={(field) => set.mutate({ assignmentId, until: field("until") })}>
        <TextField
          required
          label="Students can ask until"
          hint={`In ${timeZone}, and only while feedback is released. You can still answer afterwards.`}
          name="until"
          type="datetime-local"
          defaultValue={
            standing ? toWallClock(standing, timeZone) : `${inAWeek.slice(0, 10)}T23:59`
          }
        />
        <ErrorNotice error={set.error} />
        <div className="flex justify-end gap-2">
          {standing && (
            <Button
              variant="danger"
              className="mr-auto"
              disabled={set.isPending}
              onClick={() => set.mutate({ assignmentId, until: null })}
            >
              Close it now
            </Button>
          )}
          <Button type="submit" variant="primary" busy={set.isPending}>
            Save
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
