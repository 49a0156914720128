"use client";

import { useRouter } from "next/navigation";
import { createCourseAction, updateCourseAction } from "@/app/actions/courses";
import { localTimeZone } from "@/lib/text/time";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Form, SelectField, TextField } from "../ui/field";
import { ErrorNotice, Notice } from "../ui/notice";

const TimeZoneField = ({ chosen, zones }: { chosen: string; zones: string[] }) => (
  <SelectField
    label="Time zone"
    hint="Due dates, and the times in Moodle's worksheets, are read in it."
    name="timeZone"
    defaultValue={chosen}
  >
    {[...new Set([...zones, "UTC", chosen])].map((zone) => (
      <option key={zone}>{zone}</option>
    ))}
  </SelectField>
);

export function NewCourseDialog({ onClose }: { onClose: () => void }) {
  const router = useRouter();
  const create = useAction(createCourseAction, ({ courseId }) =>
    router.push(linksOf(courseId).assignments),
  );
  return (
    <Dialog title="New course" onClose={onClose}>
      <Form
        onSubmit={(field) =>
          create.mutate({ title: field("title"), code: field("code"), timeZone: field("timeZone") })
        }
      >
        <TextField label="Title" name="title" placeholder="Numerical Methods" required />
        <TextField
          label="Code"
          hint="A short name, by which the command line knows the course."
          name="code"
          placeholder="ma201"
          required
        />
        <TimeZoneField chosen={localTimeZone()} zones={Intl.supportedValuesOf("timeZone")} />
        <ErrorNotice error={create.error} />
        <Button
          type="submit"
          variant="primary"
          className="self-end"
          busy={create.isPending || create.isSuccess}
        >
          Create course
        </Button>
      </Form>
    </Dialog>
  );
}

export function CourseSettingsForm({
  code,
  title,
  timeZones,
}: {
  code: string;
  title: string;
  timeZones: string[];
}) {
  const course = useCourse();
  const router = useRouter();
  const update = useAction(updateCourseAction, () => router.refresh());
  return (
    <Form
      onSubmit={(field) =>
        update.mutate({ courseId: course.id, title: field("title"), timeZone: field("timeZone") })
      }
    >
      <TextField
        label="Title"
        hint={`The command line knows this course as ${code}.`}
        name="title"
        defaultValue={title}
        required
      />
      <TimeZoneField chosen={course.timeZone} zones={timeZones} />
      <ErrorNotice error={update.error} />
      {update.isSuccess && <Notice tone="good">Saved.</Notice>}
      <Button type="submit" className="self-start" busy={update.isPending}>
        Save
      </Button>
    </Form>
  );
}
