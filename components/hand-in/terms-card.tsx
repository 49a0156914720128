import { useQueryClient } from "@tanstack/react-query";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { describePenalty } from "@/lib/activity/describe";
import type { Whose } from "@/lib/hand-in/access";
import type { OwnAssignment } from "@/lib/hand-in/get-own-assignment";
import { dueOrCutoff, isAfter } from "@/lib/marks/dates";
import { baseName } from "@/lib/text/paths";
import { formatInstant } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import { apiUrl } from "../data/api";
import { DownloadLink } from "../ui/button";
import { ownPath } from "./queries";
import { useNow, useOwnZone } from "./use-clock";
import { timeLeft, whyOwnDates, zoneName } from "./words";

/** Time for a download to begin, which is when the server notes it. */
const DOWNLOAD_MS = 1500;

const Fact = ({ name, children }: { name: string; children: ReactNode }) =>
  children && (
    <>
      <dt className="text-muted">{name}</dt>
      <dd className="min-w-0 wrap-anywhere">{children}</dd>
    </>
  );

function ReleaseLink({ whose, own }: { whose: Whose; own: OwnAssignment }) {
  const client = useQueryClient();
  const [first = "", second] = own.release ?? [];
  const refresh = () => client.invalidateQueries({ queryKey: ["live"] });
  return (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
      <DownloadLink
        icon={Download}
        variant={own.handedIn ? "plain" : "primary"}
        href={apiUrl(`${ownPath(whose)}/release`)}
        onClick={() => setTimeout(refresh, DOWNLOAD_MS)}
      >
        Download the assignment
      </DownloadLink>
      <span className="min-w-0 text-muted wrap-anywhere">
        {second ? `${plural(own.release?.length ?? 0, "file")}, as a zip` : baseName(first)}
      </span>
    </div>
  );
}

/** A student's own dates and team, and the files to start from. */
export function TermsCard({ whose, own }: { whose: Whose; own: OwnAssignment }) {
  const [now, timeZone] = [useNow(own.now), useOwnZone()];
  const { dates, penalty, waived, team } = own;
  const clock = (time: string | null) => time && formatInstant(time, timeZone);
  const left = timeLeft(own, now);
  const cost = waived ? "penalty waived for you" : penalty && describePenalty(penalty);
  return (
    <section aria-label="Dates and files" className="card flex flex-col gap-3 p-4">
      <dl className="grid grid-cols-[auto_1fr] gap-x-4 gap-y-1">
        <Fact name="Opens">
          {dates.opensAt && isAfter(dates.opensAt, now) && clock(dates.opensAt)}
        </Fact>
        <Fact name="Due">
          <span className="font-medium">{clock(dueOrCutoff(dates)) ?? "No deadline"}</span>
          {left && <span className="text-muted"> · {left}</span>}
          <p className="text-xs text-muted">{whyOwnDates(own, timeZone)}</p>
        </Fact>
        <Fact name="Cut-off">{clock(dates.cutoffAt)}</Fact>
        <Fact name="If late">{cost && <p className="first-letter:uppercase">{cost}</p>}</Fact>
        <Fact name="Team">{team && `${team.name}: ${team.members.join(", ")}`}</Fact>
        <Fact name="Time zone">{zoneName(timeZone)}</Fact>
      </dl>
      {own.release && !own.previewOf && <ReleaseLink whose={whose} own={own} />}
    </section>
  );
}
