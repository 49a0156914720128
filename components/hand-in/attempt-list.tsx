import { Download } from "lucide-react";
import { chooseAttemptAction } from "@/app/actions/hand-in";
import type { Whose } from "@/lib/hand-in/access";
import type { OwnAssignment } from "@/lib/hand-in/get-own-assignment";
import { formatExactly } from "@/lib/hand-in/receipt";
import { formatDuration } from "@/lib/text/time";
import { apiUrl } from "../data/api";
import { useAction } from "../data/use-action";
import { Badge } from "../ui/badge";
import { Button, DownloadLink } from "../ui/button";
import { ErrorNotice } from "../ui/notice";
import { ownPath } from "./queries";
import { ReceiptFiles, SaveReceipt } from "./receipt";
import { Section } from "./section";
import { useOwnZone } from "./use-clock";
import { costOf } from "./words";

function countingRule({ counting, canChoose, team, mark, dates }: OwnAssignment): string {
  if (counting === "latest") return "Your latest attempt counts.";
  if (counting === "best") {
    const when = mark ? "" : " Which that is shows with your feedback.";
    return `Your best attempt counts, after any penalty.${when}`;
  }
  if (!canChoose) return "The attempt that you chose counts, or else your latest.";
  const until = dates.cutoffAt ? " until the cut-off" : dates.dueAt ? " until it is due" : "";
  return `Your latest attempt counts, unless ${team ? "one of your team chooses" : "you choose"} another, which you can do${until}. A new hand-in clears the choice.`;
}

export function AttemptList({ whose, own }: { whose: Whose; own: OwnAssignment }) {
  const timeZone = useOwnZone();
  const choose = useAction(chooseAttemptAction);
  if (own.attempts.length === 0) return null;
  return (
    <Section title="Attempts">
      <p className="-mt-2 text-muted">{countingRule(own)}</p>
      <ErrorNotice error={choose.error} />
      <ul className="-mx-4 -mb-4 divide-y border-t">
        {own.attempts.map(({ number, at, by, files, late, counts, setAside }) => (
          <li
            key={number}
            aria-label={`Attempt ${number}`}
            className="flex flex-col gap-2 px-4 py-3"
          >
            <div>
              <div className="flex flex-wrap items-center gap-2">
                <h3 className="font-medium">Attempt {number}</h3>
                {counts && <Badge tone="good">Counts</Badge>}
                {late && <Badge tone="warn">{formatDuration(late.seconds)} late</Badge>}
                {setAside && <Badge>Set aside by your instructor</Badge>}
              </div>
              <p className="text-muted">
                {formatExactly(at, timeZone)}
                {by === null ? ", added by your instructor" : own.team && `, by ${by}`}.{" "}
                {late && costOf(late, own.penalty)}
              </p>
            </div>
            <ReceiptFiles files={files} />
            <div className="flex flex-wrap gap-2">
              <DownloadLink
                size="small"
                icon={Download}
                aria-label={`Download attempt ${number}`}
                href={apiUrl(`${ownPath(whose)}/attempt?number=${number}`)}
              >
                Download
              </DownloadLink>
              <SaveReceipt whose={whose} number={number} />
              {own.canChoose && !counts && !setAside && (
                <Button
                  size="small"
                  aria-label={`Make this count: attempt ${number}`}
                  busy={choose.isPending && choose.variables.number === number}
                  onClick={() => choose.mutate({ ...whose, number })}
                >
                  Make this count
                </Button>
              )}
            </div>
          </li>
        ))}
      </ul>
    </Section>
  );
}
