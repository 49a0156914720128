"use client";

import { useQuery } from "@tanstack/react-query";
import { GitCompareArrows } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { useState } from "react";
import type { Lead, Similarity } from "@/lib/similarity/get-similarity";
import { CAUTION, describeGaps, describeListing } from "@/lib/similarity/wording";
import { matchesSearch } from "@/lib/text/words";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { SearchField } from "../ui/field";
import { ErrorNotice, Notice } from "../ui/notice";
import { Empty, Page, PageHeader } from "../ui/page";
import { Loading, ProgressBar } from "../ui/progress";
import { PairView } from "./pair-view";
import { PairsTable } from "./pairs-table";
import { similarityQuery } from "./queries";

const Comparing = ({ progress }: { progress: Similarity["progress"] | undefined }) => (
  <div className="card flex flex-col gap-3 px-6 py-10">
    <Loading>
      Comparing the submissions{progress && `: ${progress.done} of ${progress.total} read`}
    </Loading>
    <ProgressBar label="Submissions read" share={progress ? progress.done / progress.total : 0} />
  </div>
);

export function SimilarityView({ assignmentId }: { assignmentId: string }) {
  const links = linksOf(useCourse().id);
  const { data, error } = useQuery(similarityQuery(assignmentId));
  const [search, setSearch] = useState("");
  const [lastOpened, setLastOpened] = useState<string>();
  const params = useSearchParams();
  const [a, b] = [params.get("a"), params.get("b")];
  const leads = data?.leads;
  const hrefOf = (lead?: Lead) =>
    links.gradingView("similarity", assignmentId, lead && { a: lead.a.id, b: lead.b.id });
  const rows = (leads?.pairs ?? [])
    .map((lead, at) => ({ ...lead, rank: at + 1, href: hrefOf(lead) }))
    .filter((lead) => matchesSearch(search, [lead.a.name, lead.b.name]));

  if (a && b) {
    const at = rows.findIndex((lead) => lead.a.id === a && lead.b.id === b);
    const [previous, lead, next] = at < 0 ? [] : [rows[at - 1], rows[at], rows[at + 1]];
    if (lead && lead.href !== lastOpened) setLastOpened(lead.href);
    const around = { lead, previous, next, listHref: hrefOf() };
    return <PairView key={`${a} ${b}`} {...{ assignmentId, a, b }} {...around} />;
  }
  return (
    <Page width="reading">
      <PageHeader title="Similarity">
        {leads && leads.pairs.length > 0 && <SearchField value={search} onChange={setSearch} />}
      </PageHeader>
      <Notice>{CAUTION}</Notice>
      <ErrorNotice error={error} />
      {!leads && !error && <Comparing progress={data?.progress} />}
      {leads && (
        <p className="text-muted">
          {describeListing(leads.pairs.length, leads.found, leads.compared)}{" "}
          {describeGaps(leads).join(" ")}
        </p>
      )}
      {rows.length > 0 && <PairsTable rows={rows} lastOpened={lastOpened} />}
      {leads && rows.length === 0 && (
        <Empty icon={GitCompareArrows} title={search ? "No listed pair matches" : "No leads"}>
          {!search && "No two submissions share anything beyond the starter code and common work."}
        </Empty>
      )}
    </Page>
  );
}
