import { CircleCheck, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { describeProblem, placeOf, type SourceProblem } from "@/lib/dialects/problems";
import { cellAnchor } from "./anchors";

type PanelProps = { title: string; action?: ReactNode; children: ReactNode };

export const Panel = ({ title, action, children }: PanelProps) => (
  <section aria-label={title} className="card flex min-w-0 flex-col gap-2 px-3 pt-2 pb-3">
    <div className="flex min-h-7 items-center justify-between gap-2">
      <h2 className="font-semibold">{title}</h2>
      {action}
    </div>
    {children}
  </section>
);

function Finding({ finding }: { finding: SourceProblem }) {
  const { file, cell, message } = finding;
  return (
    <li className="wrap-anywhere">
      {file && cell ? (
        <a className="link underline" href={`#${cellAnchor(file, cell)}`}>
          {placeOf(finding)}
        </a>
      ) : (
        <span className="text-muted">{file}</span>
      )}
      : {message}
    </li>
  );
}

type Props<Kind extends string> = {
  /** What each check says when it passes, and when it does not. */
  checks: Record<Kind, [passed: string, failed: string]>;
  findings: (SourceProblem & { kind: Kind })[];
};

export function Checklist<Kind extends string>({ checks, findings }: Props<Kind>) {
  return (
    <ul className="flex flex-col gap-1.5">
      {Object.entries<[string, string]>(checks).map(([kind, [passed, failed]]) => {
        const own = findings.filter((finding) => finding.kind === kind);
        return (
          <li key={kind} className="flex gap-2">
            {own.length === 0 ? (
              <CircleCheck size={15} className="mt-0.5 shrink-0 text-good" />
            ) : (
              <TriangleAlert size={15} className="mt-0.5 shrink-0 text-warn" />
            )}
            {own.length === 0 ? (
              passed
            ) : (
              <div className="min-w-0">
                <p className="font-medium text-warn">{failed}</p>
                <ul className="mt-0.5 flex flex-col gap-1">
                  {own.map((finding) => (
                    <Finding key={describeProblem(finding)} finding={finding} />
                  ))}
                </ul>
              </div>
            )}
          </li>
        );
      })}
    </ul>
  );
}
