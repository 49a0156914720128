"use client";

import { useQuery } from "@tanstack/react-query";
import { Inbox, Upload } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { memo, useState } from "react";
import { sumPoints } from "@/lib/marks/arithmetic";
import type { SubmissionList } from "@/lib/submissions/list-submissions";
import { type PackedList, unpackList } from "@/lib/submissions/packed-list";
import { matchesSearch } from "@/lib/text/words";
import { NoWorkerNotice } from "../assignments/profile-notices";
import { fromJsonText, type JsonText } from "../data/json-text";
import { submissionsQuery } from "../data/queries";
import { type AssignmentChoice, AssignmentPicker } from "../shell/assignment-picker";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { SearchField } from "../ui/field";
import { ErrorNotice } from "../ui/notice";
import { Empty, Page, PageHeader } from "../ui/page";
import { FILTERS } from "./filters";
import { Histogram } from "./histogram";
import { ImportSubmissionsDialog } from "./import-submissions-dialog";
import { SubmissionsTable } from "./submissions-table";

const Histograms = memo(function Histograms({ questions, rows }: SubmissionList) {
  const maxOf = (kind?: string) =>
    sumPoints(
      questions.filter((question) => !kind || question.kind === kind).map(({ max }) => max),
    );
  const valuesOf = (part: "auto" | "manual" | "total") =>
    rows.flatMap(({ submission }) => submission?.[part] ?? []);
  return (
    <div className="grid gap-3 md:grid-cols-3">
      <Histogram title="Automatic" values={valuesOf("auto")} max={maxOf("auto")} />
      <Histogram title="Manual" values={valuesOf("manual")} max={maxOf("manual")} />
      <Histogram title="Total" values={valuesOf("total")} max={maxOf()} />
    </div>
  );
});

type Props = AssignmentChoice & { initial: JsonText<PackedList> };

export function SubmissionsTab({ initial, ...choice }: Props) {
  const { isInstructor } = useCourse();
  const { data: list, error } = useQuery({
    ...submissionsQuery(choice.chosenId),
    initialData: () => unpackList(fromJsonText(initial)),
  });
  const [search, setSearch] = useState("");
  const [filterKey, setFilterKey] = useState(useSearchParams().get("status") ?? "");
  const [importing, setImporting] = useState(false);
  const filter = FILTERS.find(({ key }) => key === filterKey);
  const rows = list.rows
    .filter((row) => !filter || filter.keeps(row))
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
          onChange={({ target }) => setFilterKey(target.value)}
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
      {list.rows.some(({ submission }) => submission) && <Histograms {...list} />}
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
