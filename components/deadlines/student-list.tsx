import { Users } from "lucide-react";
import { useCallback, useMemo, useState } from "react";
import type { DeadlineRow, Deadlines } from "@/lib/deadlines/get-deadlines";
import { matchesSearch } from "@/lib/text/words";
import { Button } from "../ui/button";
import { SearchField } from "../ui/field";
import { Empty } from "../ui/page";
import { FILTERS, type FilterKey } from "./filters";
import { GiveDialog } from "./give-dialog";
import { StraysNotice } from "./strays-notice";
import type { Task } from "./student-row";
import { StudentTable } from "./student-table";
import { TeamDialog } from "./team-dialog";
import { TermsDialog } from "./terms-dialog";

export function StudentList({ deadlines }: { deadlines: Deadlines }) {
  const { students, anonymous, isQuiz, sections, max } = deadlines;
  const [search, setSearch] = useState("");
  const [filter, setFilter] = useState<FilterKey>("all");
  const [selected, setSelected] = useState(new Set<string>());
  const [open, setOpen] = useState<{ task: Task; students: DeadlineRow[] }>();
  const [said, setSaid] = useState("");
  const onOpen = useCallback(
    (task: Task, rows: DeadlineRow[]) => setOpen({ task, students: rows }),
    [],
  );
  const onSelect = useCallback((ids: string[], on: boolean) => {
    setSaid("");
    setSelected((held) => (on ? held.union(new Set(ids)) : held.difference(new Set(ids))));
  }, []);
  const columns = useMemo(
    () => ({
      section: sections.length > 0,
      cutoff: students.some(({ dates }) => dates.cutoffAt),
      team: !isQuiz,
    }),
    [sections, students, isQuiz],
  );
  const rows = useMemo(
    () =>
      students.filter(
        (row) =>
          FILTERS[filter].keeps(row) &&
          matchesSearch(search, [row.name, row.login, row.section, row.team]),
      ),
    [students, filter, search],
  );
  const picked = students.filter(({ id }) => selected.has(id));
  const dialog = {
    deadlines,
    onClose: () => setOpen(undefined),
    onSaved(text: string) {
      onSelect(open?.students.map(({ id }) => id) ?? [], false);
      setSaid(text);
      setOpen(undefined);
    },
  };
  if (students.length === 0) {
    return (
      <Empty icon={Users} title="No students yet">
        Import a roster on the Students tab to give extensions and make teams.
      </Empty>
    );
  }
  return (
    <>
      <StraysNotice
        {...deadlines}
        onShow={() => setFilter("teams")}
        onGive={() => onOpen("give", [])}
      />
      <div className="flex flex-wrap items-center gap-2">
        <SearchField value={search} onChange={setSearch} />
        <select
          aria-label="Show"
          className="control"
          value={filter}
          onChange={({ target }) => setFilter(target.value as FilterKey)}
        >
          {Object.entries(FILTERS)
            .filter(
              ([key, each]) => !(anonymous && "needsWork" in each) && !(isQuiz && key === "teams"),
            )
            .map(([key, { name, keeps }]) => (
              <option key={key} value={key}>
                {name} ({students.filter(keeps).length})
              </option>
            ))}
        </select>
        <p role="status" className="ml-auto text-muted">
          {picked.length > 0 ? `${picked.length} selected` : said}
        </p>
        {picked.length > 0 && (
          <>
            <Button onClick={() => onOpen("terms", picked)}>Set exceptions…</Button>
            {!isQuiz && <Button onClick={() => onOpen("team", picked)}>Set team…</Button>}
            <Button variant="quiet" onClick={() => setSelected(new Set())}>
              Clear
            </Button>
          </>
        )}
      </div>
      {rows.length > 0 ? (
        <StudentTable {...{ rows, selected, anonymous, max, columns, onSelect, onOpen }} />
      ) : (
        <Empty icon={Users} title="Nobody matches" />
      )}
      {open?.task === "terms" && <TermsDialog {...dialog} students={open.students} />}
      {open?.task === "team" && <TeamDialog {...dialog} students={open.students} />}
      {open?.task === "give" && <GiveDialog {...dialog} student={open.students[0]} />}
    </>
  );
}
