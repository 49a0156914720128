"use client";

import { Inbox, Upload } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { memo, useCallback, useState } from "react";
import { sumOfMax } from "@/lib/marks/arithmetic";
import { histogram } from "@/lib/marks/statistics";
import type { SubmissionList } from "@/lib/submissions/list-submissions";
import { type PackedList, unpackList } from "@/lib/submissions/packed-list";
import { matchesSearch, plural } from "@/lib/text/words";
import { NoWorkerNotice } from "../assignments/profile-notices";
import { fromJsonText, type JsonText } from "../data/json-text";
import { submissionsQuery } from "../data/queries";
import { useLive } from "../data/use-live";
import { type AssignmentChoice, AssignmentPicker } from "../shell/assignment-picker";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { SearchField } from "../ui/field";
import { ErrorNotice } from "../ui/notice";
import { Empty, Page, PageHeader } from "../ui/page";
import { describeBin } from "./bin-buttons";
import { FilterChip } from "./filter-chip";
import { CHARTS, FILTERS, isInBar, type PickedBar } from "./filters";
import { Histogram } from "./histogram";
import { ImportSubmissionsDialog } from "./import-submissions-dialog";
import { SubmissionsTable } from "./submissions-table";

type HistogramsProps = SubmissionList & { bar?: PickedBar; onPick: (bar?: PickedBar) => void };

const Histograms = memo(function Histograms({ questions, rows, bar, onPick }: HistogramsProps) {
  return (
    <div className="grid gap-3 md:grid-cols-3">
      {CHARTS.map((chart) => {
        const { title, part } = chart;
        const values = rows.flatMap(({ submission }) => submission?.[part] ?? []);
        const max = sumOfMax(questions.filter(({ kind }) => part === "total" || kind === part));
        return (
          <Histogram
            key={part}
            {...{ title, values, max }}
            noun="student"
            bins={histogram(values, max)}
            picked={bar?.part === part ? bar.bin : undefined}
            onPick={(bin) => onPick(bin && { ...chart, bin })}
          />
        );
      })}
    </div>
  );
});

type Props = AssignmentChoice & { initial: JsonText<PackedList> };

export function SubmissionsTab({ initial, ...choice }: Props) {
  const { isInstructor } = useCourse();
  const { data: list, error } = useLive(submissionsQuery(choice.chosenId), initial, (text) =>
    unpackList(fromJsonText(text)),
  );
  const [search, setSearch] = useState("");
  const [filterKey, setFilterKey] = useState(useSearchParams().get("status") ?? "");
  const [importing, setImporting] = useState(false);
  const [bar, setBar] = useState<PickedBar>();
  // A bar shows just the students that it counts, so it replaces the other filters.
  const pickBar = useCallback((picked?: PickedBar) => {
    setBar(picked);
    if (!picked) return;
    setSearch("");
    setFilterKey("");
  }, []);
  const filter = FILTERS.find(({ key }) => key === filterKey);
  const rows = list.rows
    .filter((row) => (!filter || filter.keeps(row)) && (!bar || isInBar(bar, row)))
    .filter(({ student: { name, email, handle, section }, submission }) =>
      matchesSearch(search, [name, email, handle, section, submission?.team]),
    );
  const filters = FILTERS.map((each) => ({ ...each, count: list.rows.filter(each.keeps).length }));

  return (
    <Page>
      <PageHeader title="Submissions" detail={<AssignmentPicker {...choice} />}>
        <SearchField value={search} onChange={setSearch} />
        <select
          aria-label="Show"
          className="control"
          value={filterKey}
          onChange={({ target }) => {
            setFilterKey(target.value);
            setBar(undefined);
          }}
        >
          <option value="">Everyone ({list.rows.length})</option>
          {filters
            .filter(({ key, count }) => count > 0 || key === filterKey)
            .map(({ key, name, count }) => (
              <option key={key} value={key}>
                {name} ({count})
              </option>
            ))}
        </select>
        {isInstructor && (
          <Button icon={Upload} onClick={() => setImporting(true)}>
            Import submissions
          </Button>
        )}
      </PageHeader>
      <ErrorNotice error={error} />
      <NoWorkerNotice assignmentId={choice.chosenId} />
      {list.rows.some(({ submission }) => submission) && (
        <Histograms {...list} bar={bar} onPick={pickBar} />
      )}
      {bar && (
        <FilterChip count={plural(rows.length, "student")} onClear={() => setBar(undefined)}>
          {bar.title}: {describeBin(bar.bin)}
        </FilterChip>
      )}
      {rows.length > 0 && <SubmissionsTable {...list} rows={rows} />}
      {rows.length === 0 && list.rows.length > 0 && <Empty icon={Inbox} title="Nobody matches" />}
      {list.rows.length === 0 && (
        <Empty icon={Inbox} title="No submissions yet">
          Import Moodle's zip with its worksheet, or a folder of students' notebooks.
        </Empty>
      )}
      {importing && (
        <ImportSubmissionsDialog assignment={list.assignment} onClose={() => setImporting(false)} />
      )}
    </Page>
  );
}
