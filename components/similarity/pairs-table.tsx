import { useEffect, useRef } from "react";
import type { Lead } from "@/lib/similarity/get-similarity";
import { Link } from "../ui/link";
import { Table } from "../ui/table";

export type ListedLead = Lead & { rank: number; href: string };

export const formatScore = (score: number): string => `${Math.round(100 * score)}%`;

const HEAD = (
  <>
    <th scope="col" className="number w-0">
      Rank
    </th>
    <th scope="col">Pair</th>
    <th scope="col" className="number">
      In common
    </th>
  </>
);

export function PairsTable({ rows, lastOpened }: { rows: ListedLead[]; lastOpened?: string }) {
  const opened = useRef<HTMLAnchorElement>(null);
  // Coming back from a pair carries on from it, but a search keeps its own focus.
  useEffect(() => {
    if (document.activeElement === document.body) opened.current?.focus();
  }, []);
  return (
    <>
      <Table label="Pairs" head={HEAD} className="max-h-[calc(100dvh-6rem)]">
        {rows.map(({ a, b, score, rank, href }) => (
          <tr key={href}>
            <td className="number text-muted">{rank}</td>
            <td>
              <Link ref={href === lastOpened ? opened : undefined} href={href} className="link">
                {a.name} <span className="text-muted">and</span> {b.name}
              </Link>
            </td>
            <td className="number">
              <span className="mr-3 inline-block h-1.5 w-40 overflow-hidden rounded-full bg-line align-middle max-sm:hidden">
                <span className="block h-full bg-accent" style={{ width: formatScore(score) }} />
              </span>
              <span className="inline-block w-10">{formatScore(score)}</span>
            </td>
          </tr>
        ))}
      </Table>
      <p className="max-w-3xl text-xs text-muted">
        “In common” is how much of one submission's distinctive work is in the other too. Names,
        comments, spacing and the starter code are ignored. What many students wrote counts for
        less, and so do very short answers.
      </p>
    </>
  );
}
