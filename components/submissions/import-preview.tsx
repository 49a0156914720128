import { useState } from "react";
import { describeCarried, sumCarried } from "@/lib/carry-over/describe";
import type { ImportLine, ImportReport } from "@/lib/submissions/import-submissions";
import { plural } from "@/lib/text/words";
import { Badge } from "../ui/badge";
import { LongTable } from "../ui/long-table";
import { Notice } from "../ui/notice";
import { byOutcome, OutcomeBadge, Tally } from "../ui/tally";

/** What staff have decided so far. An empty value takes a decision back. */
export type Decisions = {
  made: Record<string, string>;
  decide: (key: string, value: string) => void;
};

const OUTCOMES = {
  unmatched: { tone: "bad", name: "Not matched" },
  skipped: { tone: "neutral", name: "Skipped" },
  older: { tone: "warn", name: "Out of date" },
  new_attempt: { tone: "accent", name: "New attempt" },
  new: { tone: "good", name: "New" },
  unchanged: { tone: "neutral", name: "Unchanged" },
} as const;

const EXPLANATIONS: Partial<Record<ImportLine["outcome"], string>> = {
  older: "A later attempt is here already.",
};

type Option = { value: string; label: string };
type ChooserProps = {
  label: string;
  unchosen: string;
  options: Option[];
  name: string;
  decisions: Decisions;
};

/** Lists its options only once it is used: every row listing the whole class would be slow. */
function Chooser({ label, unchosen, options, name, decisions }: ChooserProps) {
  const [used, setUsed] = useState(false);
  const value = Object.hasOwn(decisions.made, name) ? decisions.made[name] : "";
  return (
    <select
      aria-label={label}
      className="control h-7 w-64 max-w-full"
      value={value}
      onFocus={() => setUsed(true)}
      onPointerEnter={() => setUsed(true)}
      onChange={({ target }) => decisions.decide(name, target.value)}
    >
      <option value="">{unchosen}</option>
      {(used || value ? options : []).map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))}
    </select>
  );
}

export function ImportLines({ report, choices }: { report: ImportReport; choices?: Decisions }) {
  const lines = byOutcome(OUTCOMES, report.lines);
  // A row that staff have just settled stays at the top, under their pointer.
  const needsEyes = ({ label, unreadable, outcome }: ImportLine) =>
    outcome === "unmatched" || Boolean(unreadable || choices?.made[label]);
  const rows = [...report.lines.filter(needsEyes), ...lines.filter((line) => !needsEyes(line))];
  const options = [{ value: "skip", label: "Skip these files" }, ...report.candidates];
  const carried = describeCarried(sumCarried(lines.map(({ marks }) => marks)));
  const head = (
    <>
      <th>Files</th>
      <th>Student</th>
      <th>Outcome</th>
    </>
  );
  return (
    <>
      <Tally names={OUTCOMES} lines={lines} />
      {carried && (
        <Notice tone="accent">
          From earlier attempts: {carried} Those attempts keep their own marks.
        </Notice>
      )}
      <LongTable
        label="Matching"
        head={head}
        className="max-h-[42dvh]"
        rows={rows}
        keyOf={({ label }) => label}
      >
        {(line, place) => (
          <tr {...place}>
            <th scope="row" className="max-w-64">
              <div className="truncate" title={line.label}>
                {line.label}
              </div>
              <div className="truncate text-xs text-muted">{line.files.join(", ")}</div>
            </th>
            <td>
              {choices ? (
                <Chooser
                  label={`Student for ${line.label}`}
                  unchosen={
                    choices.made[line.label]
                      ? "Match by itself"
                      : line.students.join("; ") || "Choose a student…"
                  }
                  options={
                    line.canEnrol
                      ? [{ value: "new", label: "Add as a new student" }, ...options]
                      : options
                  }
                  name={line.label}
                  decisions={choices}
                />
              ) : (
                line.students.join("; ")
              )}
            </td>
            <td className="min-w-48">
              <OutcomeBadge names={OUTCOMES} outcome={line.outcome} />{" "}
              {line.draft && <Badge tone="warn">Draft</Badge>}
              {line.late && <Badge tone="warn">Late in Canvas</Badge>}
              <div className="text-xs text-muted">
                {line.reason ??
                  (line.marks ? describeCarried(line.marks) : EXPLANATIONS[line.outcome])}
              </div>
              {line.caution && <div className="text-xs text-warn">{line.caution}</div>}
              {line.unreadable && (
                <div className="text-xs text-bad">
                  {line.unreadable} It is left for a person to mark.
                </div>
              )}
            </td>
          </tr>
        )}
      </LongTable>
    </>
  );
}

export function NewStudents({
  report: { newStudents, notInWorksheet, gradebookRows },
  links,
}: {
  report: ImportReport;
  links?: Decisions;
}) {
  if (newStudents.length === 0) return null;
  const mayBeKnown = links && notInWorksheet.length > 0;
  return (
    <details open={mayBeKnown}>
      <summary className="text-muted">
        {plural(newStudents.length, "student")} in the {gradebookRows ? "gradebook" : "worksheet"}{" "}
        {links ? "will be added to" : "joined"} the roster
        {mayBeKnown && ", unless they are on it under another name"}
      </summary>
      <ul className="mt-2 max-h-48 space-y-1 overflow-auto p-0.5">
        {newStudents.map(({ number, label }) => (
          <li key={number} className="flex items-center justify-between gap-3">
            {label}
            {mayBeKnown && (
              <Chooser
                label={`Who ${label} is`}
                unchosen="A new student"
                options={notInWorksheet}
                name={`${number}`}
                decisions={links}
              />
            )}
          </li>
        ))}
      </ul>
    </details>
  );
}
