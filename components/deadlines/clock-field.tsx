import { type ComponentProps, useState } from "react";
import { clockNote, type Turn } from "@/lib/deadlines/clock";
import { useCourse } from "../shell/course-context";
import { TextField } from "../ui/field";

type Props = ComponentProps<typeof TextField> & { defaultValue: string; turn?: Turn };

/** A time on the course's clock. It says so at once if a change of the clocks skips or repeats it. */
export function ClockField({ turn = "second", hint, ...field }: Props) {
  const [typed, setTyped] = useState(field.defaultValue);
  const note = clockNote(typed, useCourse().timeZone, turn);
  return (
    <TextField
      {...field}
      type="datetime-local"
      hint={
        note ? (
          <span role="status" className="text-warn">
            {note}
          </span>
        ) : (
          hint
        )
      }
      onChange={({ target }) => setTyped(target.value)}
    />
  );
}
