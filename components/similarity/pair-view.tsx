import { useQuery } from "@tanstack/react-query";
import { ArrowLeft, ChevronDown, ChevronLeft, ChevronRight, ChevronUp } from "lucide-react";
import { useRouter } from "next/navigation";
import { type KeyboardEvent, useEffect, useRef, useState } from "react";
import type { Passage } from "@/lib/similarity/passages";
import { plural } from "@/lib/text/words";
import { Button, ButtonLink, Key } from "../ui/button";
import { ErrorNotice } from "../ui/notice";
import { Page, PageHeader } from "../ui/page";
import { Loading } from "../ui/progress";
import { formatScore, type ListedLead } from "./pairs-table";
import { pairQuery } from "./queries";
import { WorkPane } from "./work-pane";

type Props = Record<"assignmentId" | "a" | "b" | "listHref", string> &
  Record<"lead" | "previous" | "next", ListedLead | undefined>;

function describeStep(passages: Passage[], at: number): string {
  const others = passages[at]?.others;
  if (others === undefined) return "No passage matches, beyond what much of the class wrote.";
  const elsewhere = others === 0 ? "no other submission" : plural(others, "other submission");
  return `Passage ${at + 1} of ${passages.length}, found in ${others > 0 ? "up to " : ""}${elsewhere}`;
}

export function PairView({ assignmentId, a, b, listHref, lead, previous, next }: Props) {
  const router = useRouter();
  const { data: pair, error } = useQuery(pairQuery(assignmentId, a, b));
  const [at, setAt] = useState(0);
  const page = useRef<HTMLElement>(null);
  useEffect(() => page.current?.focus({ preventScroll: true }), []);
  const passages = pair?.passages ?? [];
  const step = (by: number) => setAt((at + by + passages.length) % (passages.length || 1));
  const open = (other?: ListedLead) => other && router.replace(other.href, { scroll: false });

  // The keys work only while the focus is in the comparison, so they need no way to be turned off.
  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const act = {
      n: () => step(1),
      p: () => step(-1),
      j: () => open(next),
      k: () => open(previous),
      escape: () => router.push(listHref, { scroll: false }),
    }[event.key.toLowerCase()];
    if (act) event.preventDefault();
    act?.();
  }

  const named = pair ?? lead;
  const stepping = { size: "small", disabled: passages.length < 2 } as const;
  return (
    <Page ref={page} tabIndex={-1} onKeyDown={onKeyDown} className="gap-3! outline-none">
      <PageHeader
        title={named ? `${named.a.name} and ${named.b.name}` : "A pair"}
        detail={
          lead && `Rank ${lead.rank} · ${formatScore(lead.score)} in common · a lead, not a verdict`
        }
      >
        <ButtonLink size="small" icon={ArrowLeft} href={listHref} scroll={false}>
          All pairs <Key>Esc</Key>
        </ButtonLink>
        <Button size="small" icon={ChevronLeft} disabled={!previous} onClick={() => open(previous)}>
          Previous pair <Key>K</Key>
        </Button>
        <Button size="small" icon={ChevronRight} disabled={!next} onClick={() => open(next)}>
          Next pair <Key>J</Key>
        </Button>
      </PageHeader>
      <ErrorNotice error={error} />
      {!pair && !error && <Loading>Finding the matching passages</Loading>}
      {pair && (
        <>
          <div className="flex flex-wrap items-center gap-2">
            <Button {...stepping} icon={ChevronUp} onClick={() => step(-1)}>
              Previous passage <Key>P</Key>
            </Button>
            <Button {...stepping} icon={ChevronDown} onClick={() => step(1)}>
              Next passage <Key>N</Key>
            </Button>
            <p role="status" className="ml-1 text-muted tabular-nums">
              {describeStep(passages, at)}
            </p>
          </div>
          <div className="grid gap-3 md:grid-cols-2">
            {(["a", "b"] as const).map((side) => (
              <WorkPane
                key={side}
                assignmentId={assignmentId}
                side={pair[side]}
                places={passages.map((passage) => passage[side])}
                current={at}
                onPick={setAt}
              />
            ))}
          </div>
        </>
      )}
    </Page>
  );
}
