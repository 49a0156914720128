import type { AllocationReport } from "@/lib/markers/allocate";
import { MAX_WEIGHT } from "@/lib/markers/allocation";
import { Badge } from "../ui/badge";
import { Checkbox } from "../ui/field";
import { Table } from "../ui/table";
import { type Choices, withValue } from "./choices";

type Props = {
  staff: { key: string; name: string; joined: boolean }[];
  choices: Choices;
  report: AllocationReport | undefined;
  onChange: (change: Partial<Choices>) => void;
};

/** Who takes part, and how many each gets. */
export function ShareTable({ staff, choices: { by, weighted, weights }, report, onChange }: Props) {
  const set = (key: string, weight?: string) =>
    onChange({ weights: withValue(weights, key, weight) });
  const head = (
    <>
      <th scope="col">Marker</th>
      {weighted && <th scope="col">Weight</th>}
      <th scope="col" className="number">
        {by === "question" ? "Answers" : "Submissions"}
      </th>
    </>
  );
  return (
    <Table label="Shares" head={head}>
      {staff.map(({ key, name, joined }) => (
        <tr key={key} className="h-10">
          <th scope="row">
            <span className="flex flex-wrap items-center gap-x-2">
              <Checkbox
                label={name}
                checked={weights.has(key)}
                onChange={({ target }) => set(key, target.checked ? "1" : undefined)}
              />
              {!joined && <Badge tone="warn">Has not joined</Badge>}
            </span>
          </th>
          {weighted && (
            <td className="w-24 py-0!">
              {weights.has(key) && (
                <input
                  type="number"
                  min={1}
                  max={MAX_WEIGHT}
                  aria-label={`Weight of ${name}`}
                  className="control h-7 w-16"
                  value={weights.get(key)}
                  onChange={({ target }) => set(key, target.value)}
                />
              )}
            </td>
          )}
          <td className="number w-24 font-semibold!">
            {weights.has(key) && (report?.markers.find(({ id }) => id === key)?.dealt ?? "–")}
          </td>
        </tr>
      ))}
    </Table>
  );
}

/** Who gets each section or question. The instructor can choose for any of them. */
export function PartTable({ staff, choices: { by, weights, pins }, report, onChange }: Props) {
  if (report?.by !== by || report.parts.length === 0) return null;
  const chosen = staff.filter(({ key }) => weights.has(key));
  const head = (
    <>
      <th scope="col">{by === "section" ? "Section" : "Question"}</th>
      <th scope="col">Goes to</th>
    </>
  );
  return (
    <Table label={by === "section" ? "Sections" : "Questions"} head={head}>
      {report.parts.map(({ name, markerIds, pinned }) => {
        const dealtTo = chosen.filter(({ key }) => !pinned && markerIds.includes(key));
        const names = dealtTo.map((marker) => marker.name).join(", ");
        return (
          <tr key={name}>
            <th scope="row" className="wrap-anywhere">
              {name}
            </th>
            <td className="w-3/5">
              <select
                aria-label={`Marker of ${name}`}
                title={names}
                className="control h-7 w-full"
                value={chosen.find(({ key }) => key === pins.get(name))?.key ?? ""}
                onChange={({ target }) =>
                  onChange({ pins: withValue(pins, name, target.value || undefined) })
                }
              >
                <option value="">{names ? `${names} (automatic)` : "Automatic"}</option>
                {chosen.map((marker) => (
                  <option key={marker.key} value={marker.key}>
                    {marker.name}
                  </option>
                ))}
              </select>
            </td>
          </tr>
        );
      })}
    </Table>
  );
}
