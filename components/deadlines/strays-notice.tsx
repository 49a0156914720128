import type { Deadlines } from "@/lib/deadlines/get-deadlines";
import { plural } from "@/lib/text/words";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";

type Props = Pick<Deadlines, "strays" | "anonymous"> & { onShow: () => void; onGive: () => void };

/** A change of team moves no work, so it can leave people for an instructor to look at. */
export function StraysNotice({ strays: { idle, others }, anonymous, onShow, onGive }: Props) {
  const { isInstructor } = useCourse();
  if (idle + others === 0) return null;
  return (
    <Notice tone="warn">
      <div className="-my-1 flex flex-wrap items-center gap-x-3 gap-y-1.5">
        <p className="mr-auto py-1">
          {idle > 0 &&
            `Their team has handed in, but there is no work for ${plural(idle, "student")}. `}
          {others > 0 &&
            `The work that counts for ${plural(others, "student")} does not match their team. `}
          {anonymous && "Their names show once anonymous marking has ended."}
        </p>
        {!anonymous && (
          <Button size="small" className="text-ink" onClick={onShow}>
            Show them
          </Button>
        )}
        {isInstructor && idle > 0 && (
          <Button size="small" className="text-ink" onClick={onGive}>
            Give the team's work
          </Button>
        )}
      </div>
    </Notice>
  );
}
