import type { ReactNode } from "react";
import type { Limits } from "@/lib/execution/types";
import { TextField } from "../ui/field";

const FIELDS = [
  ["cellSeconds", "Seconds a cell"],
  ["notebookSeconds", "Seconds a notebook"],
  ["memoryMb", "Memory in MB"],
] as const;

type Props = { limits: Limits; ceiling?: Limits; children: ReactNode };

export const LimitFields = ({ limits, ceiling, children }: Props) => (
  <div>
    <div className="grid grid-cols-3 items-end gap-3">
      {FIELDS.map(([name, label]) => (
        <TextField
          key={name}
          label={label}
          name={name}
          type="number"
          defaultValue={limits[name]}
          max={ceiling?.[name]}
          required
        />
      ))}
    </div>
    <p className="mt-1 text-xs text-muted">{children}</p>
  </div>
);

export const readLimits = (field: (name: string) => string): Limits => ({
  cellSeconds: Number(field("cellSeconds")),
  notebookSeconds: Number(field("notebookSeconds")),
  memoryMb: Number(field("memoryMb")),
});
