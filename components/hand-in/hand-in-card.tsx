import { Send } from "lucide-react";
import { useEffect, useRef } from "react";
import type { Whose } from "@/lib/hand-in/access";
import type { OwnAssignment } from "@/lib/hand-in/get-own-assignment";
import type { HandedIn } from "@/lib/hand-in/hand-in";
import { MAX_HAND_IN_MB } from "@/lib/hand-in/limits";
import { formatExactly } from "@/lib/hand-in/receipt";
import type { Concern } from "@/lib/hand-in/review-files";
import { latenessOf } from "@/lib/marks/penalty";
import { formatDuration } from "@/lib/text/time";
import { Button } from "../ui/button";
import { Dropzone } from "../ui/dropzone";
import { ErrorNotice, Notice } from "../ui/notice";
import { Loading } from "../ui/progress";
import { ReceiptFiles, SaveReceipt } from "./receipt";
import { Section } from "./section";
import { useNow, useOwnZone } from "./use-clock";
import type { HandingIn } from "./use-hand-in";
import { costOf, zoneName } from "./words";

const Concerns = ({ concerns }: { concerns: Concern[] }) =>
  concerns.map(({ kind, message }) => (
    <Notice key={message} tone={kind === "unreadable" ? "bad" : "warn"}>
      {message}
    </Notice>
  ));

function Received({ whose, handedIn }: { whose: Whose; handedIn: HandedIn }) {
  const { receipt, isNew, late, warnings } = handedIn;
  const timeZone = useOwnZone();
  const top = useRef<HTMLElement>(null);
  // The button that had the focus has gone.
  useEffect(() => top.current?.focus(), []);
  return (
    <section
      ref={top}
      tabIndex={-1}
      aria-label="Receipt"
      className="flex flex-col gap-2 outline-none"
    >
      <Notice tone="good">
        Attempt {receipt.number} was {isNew ? "received" : "already received"} on{" "}
        {formatExactly(receipt.at, timeZone)} ({zoneName(timeZone)})
        {late && `, ${formatDuration(late.seconds)} late`}.
      </Notice>
      {/* Hand in can be pressed before these have been shown. */}
      <Concerns concerns={warnings} />
      <ReceiptFiles files={receipt.files} />
      <div>
        <SaveReceipt whose={whose} number={receipt.number} />
      </div>
    </section>
  );
}

function LateWarning({ own }: { own: OwnAssignment }) {
  const late = latenessOf(useNow(own.now), own, own.penalty);
  if (!late) return null;
  const isReplacing = own.handedIn && own.counting !== "best";
  return (
    // Off, or a screen reader would read out every tick.
    <Notice tone="warn">
      <p aria-live="off">
        Work handed in now is {formatDuration(late.seconds)} late. {costOf(late, own.penalty)}
        {isReplacing && " It would count in place of your earlier attempt."}
      </p>
    </Notice>
  );
}

type Props = { whose: Whose; own: OwnAssignment; handingIn: HandingIn };

export function HandInCard({ whose, own, handingIn: { uploads, review, sending } }: Props) {
  const { ids } = uploads;
  const { refusal, team } = own;
  // Work that goes to an LMS can still be checked here first.
  const takesFiles = !refusal || (own.venue === "lms" && own.release && own.state !== "closed");
  const { concerns = [], sameAs = null } = (ids && review.data) || {};
  const isUnreadable = concerns.some(({ kind }) => kind === "unreadable");
  const isTheseFiles = String(sending.variables) === String(ids);
  return (
    <Section title="Hand in">
      {sending.data && uploads.files.length === 0 && (
        <Received key={sending.submittedAt} whose={whose} handedIn={sending.data} />
      )}
      {refusal && <Notice>{refusal}</Notice>}
      {!refusal && (!own.handedIn || uploads.files.length > 0) && <LateWarning own={own} />}
      {takesFiles && (
        <Dropzone uploads={uploads}>
          {refusal
            ? "Drop your notebook here to check it first. That does not hand it in."
            : `Drop your notebook here, with any files that it needs, or a zip. Up to ${MAX_HAND_IN_MB} MB.`}
        </Dropzone>
      )}
      {ids && review.isPending && <Loading>Looking at your files</Loading>}
      <Concerns concerns={concerns} />
      {sameAs !== null && (
        <Notice tone="warn">
          This is identical to attempt {sameAs}, which you have handed in already. Did you save your
          changes?
        </Notice>
      )}
      <ErrorNotice error={(isTheseFiles ? sending.error : null) ?? review.error} />
      {!refusal && uploads.files.length > 0 && (
        <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
          <Button
            variant="primary"
            icon={Send}
            className="max-sm:h-10 max-sm:w-full"
            busy={sending.isPending}
            disabled={!ids || isUnreadable}
            onClick={() => ids && sending.mutate(ids)}
          >
            {(concerns.length > 0 || sameAs !== null) && !isUnreadable
              ? "Hand in anyway"
              : "Hand in"}
          </Button>
          <p className="text-muted">
            Not handed in yet.{team && " It will be the attempt of your whole team."}
          </p>
        </div>
      )}
    </Section>
  );
}
