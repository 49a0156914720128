import { useState } from "react";
import type { Extending } from "@/lib/deadlines/extension";
import type { DeadlineRow } from "@/lib/deadlines/get-deadlines";
import { formatInstant } from "@/lib/text/time";
import { useCourse } from "../shell/course-context";
import { SelectField, TextField } from "../ui/field";
import { ClockField } from "./clock-field";
import { wallOf } from "./edits";

/** What the fields say when they open. For a selection that is nothing. */
export function extensionOf(one: DeadlineRow | undefined, timeZone: string): Extending | undefined {
  if (!one) return undefined;
  const { dueAt, cutoffAt } = one.granted.extension;
  if (!dueAt && !cutoffAt) return { kind: "none" };
  const due = dueAt ?? one.dates.dueAt;
  return {
    kind: "until",
    dueAt: wallOf(due ?? cutoffAt, timeZone),
    cutoffAt: (due && wallOf(cutoffAt, timeZone)) || null,
  };
}

export function readExtension(field: (name: string) => string): Extending | undefined {
  const kind = field("extension");
  if (kind === "days") return { kind, days: Number(field("days")) };
  if (kind === "until") return { kind, dueAt: field("dueAt"), cutoffAt: field("cutoffAt") || null };
  return kind === "none" ? { kind } : undefined;
}

export function ExtensionFields({ one }: { one?: DeadlineRow }) {
  const { timeZone } = useCourse();
  const opened = extensionOf(one, timeZone);
  const until = opened?.kind === "until" ? opened : undefined;
  const [kind, setKind] = useState<string>(opened?.kind ?? "");
  const deadline = one?.dates.dueAt ?? one?.dates.cutoffAt ?? null;
  return (
    <div className="grid gap-3 sm:grid-cols-2">
      <div className={kind === "days" ? undefined : "col-span-full"}>
        <SelectField
          label="Extension"
          hint={deadline && `Now due ${formatInstant(deadline, timeZone)}.`}
          name="extension"
          value={kind}
          onChange={({ target }) => setKind(target.value)}
        >
          {!one && <option value="">Leave as it is</option>}
          <option value="none">None</option>
          <option value="days">{until ? "By more days" : "By days"}</option>
          <option value="until">Until a time</option>
        </SelectField>
      </div>
      {kind === "days" && (
        <TextField
          required
          label="Days"
          hint="The cut-off moves too."
          name="days"
          type="number"
          min={1}
          max={365}
        />
      )}
      {kind === "until" && (
        <>
          <ClockField
            required
            label="New due time"
            hint={`In ${timeZone}.`}
            name="dueAt"
            defaultValue={until?.dueAt ?? wallOf(deadline, timeZone)}
          />
          <ClockField
            label="New cut-off"
            hint="If blank, it moves only as far as it must."
            name="cutoffAt"
            defaultValue={until?.cutoffAt ?? ""}
          />
        </>
      )}
    </div>
  );
}
