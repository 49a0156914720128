import type { Catalogue } from "@/lib/profiles/get-catalogue";
import { Checkbox } from "../ui/field";

export type Audience = { restricted: boolean; courseIds: string[]; groupIds: string[] };

type ChecklistProps = {
  legend: string;
  options: { id: string; name: string }[];
  chosen: string[];
  onChange: (ids: string[]) => void;
};

const Checklist = ({ legend, options, chosen, onChange }: ChecklistProps) => (
  <fieldset className="min-w-0">
    <legend className="mb-1 font-medium">{legend}</legend>
    <div className="flex max-h-32 flex-col gap-1.5 overflow-auto rounded-md border p-2 wrap-anywhere">
      {options.length === 0 && <p className="text-muted">There are none yet.</p>}
      {options.map(({ id, name }) => (
        <Checkbox
          key={id}
          label={name}
          checked={chosen.includes(id)}
          onChange={({ target }) =>
            onChange(target.checked ? [...chosen, id] : chosen.filter((other) => other !== id))
          }
        />
      ))}
    </div>
  </fieldset>
);

type Props = Pick<Catalogue, "courses" | "groups"> & {
  value: Audience;
  onChange: (audience: Audience) => void;
};

export const AudienceFields = ({ courses, groups, value, onChange }: Props) => (
  <>
    <Checkbox
      label="Limit it to chosen courses and groups"
      checked={value.restricted}
      onChange={({ target }) => onChange({ ...value, restricted: target.checked })}
    />
    {value.restricted && (
      <>
        <Checklist
          legend="Courses"
          options={courses.map(({ id, code, title }) => ({
            id,
            name: code === title ? code : `${code} ${title}`,
          }))}
          chosen={value.courseIds}
          onChange={(courseIds) => onChange({ ...value, courseIds })}
        />
        <Checklist
          legend="Groups of instructors"
          options={groups}
          chosen={value.groupIds}
          onChange={(groupIds) => onChange({ ...value, groupIds })}
        />
        <p className="-mt-2 text-xs text-muted">
          In any other course, an assignment with this profile keeps its marks and runs nothing.
        </p>
      </>
    )}
  </>
);
