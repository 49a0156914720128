import { Download, ListChecks } from "lucide-react";
import { outOf, pointsText, totalOf } from "@/lib/points/amounts";
import { hasHeadings, type PointTable } from "@/lib/points/point-table";
import { ProblemList } from "../assignments/problem-list";
import { apiUrl } from "../data/api";
import { DownloadLink } from "../ui/button";
import { Notice } from "../ui/notice";
import { Empty, Page, PageHeader } from "../ui/page";
import { PointsTable } from "./points-table";

const FORMATS = [
  ["md", "Markdown"],
  ["csv", "CSV"],
];

function Verdict({ table }: { table: PointTable }) {
  if (table.problems.length > 0) {
    return (
      <section aria-label="Disagreements" className="card space-y-2 px-4 py-3">
        <h2 className="font-medium">Headings and questions disagree</h2>
        <ProblemList problems={table.problems} />
        <p className="text-xs text-muted">
          Marks follow the questions, while students read the headings.
        </p>
      </section>
    );
  }
  if (hasHeadings(table)) return <Notice tone="good">Headings and questions agree.</Notice>;
  return (
    <Notice>
      No heading gives points. Write one as{" "}
      <code className="whitespace-nowrap">## Part 1 (10 points)</code> to have it checked against
      the questions under it.
    </Notice>
  );
}

export function PointsView({ assignmentId, table }: { assignmentId: string; table: PointTable }) {
  const extra = table.total.filter((amount) => amount.extra);
  const isExtraOutside = extra.length > 0 && outOf(table.total) === table.worth.max;
  const detail = `Out of ${pointsText(table.worth.max)}${isExtraOutside ? `, with ${totalOf(extra)} more as extra credit` : ""}`;
  if (table.rows.length === 0) {
    return (
      <Page width="reading">
        <PageHeader title="Points" />
        <ProblemList problems={table.problems} />
        <Empty icon={ListChecks} title="No questions">
          The source has no tests, answers to mark or headings with points. A heading such as{" "}
          <code className="whitespace-nowrap"># Part 1 (10 points)</code> becomes a question that is
          marked by hand.
        </Empty>
      </Page>
    );
  }
  return (
    <Page width="reading">
      <PageHeader title="Points" detail={detail}>
        {FORMATS.map(([format, name]) => (
          <DownloadLink
            key={format}
            icon={Download}
            href={apiUrl(`/assignments/${assignmentId}/points?format=${format}`)}
          >
            {name}
          </DownloadLink>
        ))}
      </PageHeader>
      <Verdict table={table} />
      <PointsTable table={table} />
    </Page>
  );
}
