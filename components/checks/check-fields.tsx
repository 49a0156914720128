import { useState } from "react";
import type { CheckRules } from "@/lib/checks/allowance";
import { Checkbox, TextField } from "../ui/field";

type Settings = CheckRules & { checksOn: boolean };

/** For an assignment's Settings dialog. */
export function CheckFields({ settings }: { settings: Settings }) {
  const [isOn, setOn] = useState(settings.checksOn);
  return (
    <div>
      <Checkbox
        label="Let students check their work against the visible tests"
        name="checksOn"
        checked={isOn}
        onChange={({ target }) => setOn(target.checked)}
      />
      {isOn && (
        <div className="mt-2 grid grid-cols-2 items-end gap-3">
          <TextField
            label="Checks for each student or team"
            name="checkLimit"
            type="number"
            min={1}
            placeholder="No limit"
            defaultValue={settings.checkLimit ?? ""}
          />
          <TextField
            label="Minutes between checks"
            name="checkWaitMinutes"
            type="number"
            min={1}
            placeholder="No wait"
            defaultValue={settings.checkWaitMinutes ?? ""}
          />
        </div>
      )}
    </div>
  );
}

/** Turning checks off keeps their limit and wait for when they are on again. */
export function readCheckFields(field: (name: string) => string): Partial<Settings> {
  if (field("checksOn") !== "on") return { checksOn: false };
  const number = (name: string) => (field(name) ? Number(field(name)) : null);
  return {
    checksOn: true,
    checkLimit: number("checkLimit"),
    checkWaitMinutes: number("checkWaitMinutes"),
  };
}
