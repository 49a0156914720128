import { Bell } from "lucide-react";
import type { Home } from "@/lib/hand-in/get-home";
import { dueOrCutoff } from "@/lib/marks/dates";
import type { RegradeHint } from "@/lib/regrades/own-regrades";
import { formatInstant } from "@/lib/text/time";
import { Hint } from "../regrades/hint";
import { SolutionsLink } from "../schedule/solutions-link";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { ButtonLink } from "../ui/button";
import { Link } from "../ui/link";
import { DismissNews } from "./news";
import { OwnCorrection, OwnMark, StateBadge } from "./standing";
import { useOwnZone } from "./use-clock";
import { describeNews, timeLeft, whyOwnDates } from "./words";

type Line = Home["assignments"][number];
type Props = { line: Line; enrolmentId: string; now: string; regrades?: RegradeHint };

function NextStep({ line, enrolmentId }: Pick<Props, "line" | "enrolmentId">) {
  const links = linksOf(useCourse().id);
  const { id, name, quiz, handedIn, mark, state, venue } = line;
  if (quiz?.canAnswer) {
    const label = `${quiz.started ? "Continue" : "Start"} the quiz`;
    return (
      <ButtonLink
        variant="primary"
        aria-label={`${label} ${name}`}
        href={links.quiz(enrolmentId, id)}
      >
        {label}
      </ButtonLink>
    );
  }
  if (mark) return null;
  if (!quiz && (state === "open" || state === "missing")) {
    const label = venue === "here" ? "Hand in" : "Get the files";
    const href = links.ownAssignment(enrolmentId, id);
    return (
      <ButtonLink variant="primary" aria-label={`${label}: ${name}`} href={href}>
        {label}
      </ButtonLink>
    );
  }
  if (state === "not_open" || state === "excused") return null;
  return (
    <>
      <span className="text-muted">
        {handedIn ? "Feedback is not released yet" : "No work received here"}
      </span>
      {quiz && handedIn && (
        <ButtonLink aria-label={`Receipt for ${name}`} href={links.quiz(enrolmentId, id)}>
          Receipt
        </ButtonLink>
      )}
    </>
  );
}

export function HomeLine({ line, enrolmentId, now, regrades }: Props) {
  const [links, timeZone] = [linksOf(useCourse().id), useOwnZone()];
  const { id, name, dates, news } = line;
  const deadline = dueOrCutoff(dates);
  const due = deadline && `Due ${formatInstant(deadline, timeZone)}`;
  return (
    <li aria-label={name} className="flex flex-wrap items-center gap-x-4 gap-y-2 px-4 py-3">
      <div className="min-w-0 flex-1 basis-56">
        <div className="flex flex-wrap items-center gap-x-2">
          <h2 className="text-base font-semibold wrap-anywhere">
            {line.hasPage ? (
              <Link
                className="text-accent hover:underline"
                href={links.ownAssignment(enrolmentId, id)}
              >
                {name}
              </Link>
            ) : (
              name
            )}
          </h2>
          <StateBadge state={line.state} />
        </div>
        <p className="text-muted first-letter:uppercase">
          {[due, timeLeft(line, now)].filter(Boolean).join(" · ")}
        </p>
        <p className="text-xs text-muted">{whyOwnDates(line, timeZone)}</p>
      </div>
      <NextStep line={line} enrolmentId={enrolmentId} />
      <SolutionsLink line={line} enrolmentId={enrolmentId} />
      <OwnMark line={line} enrolmentId={enrolmentId} />
      {news.length > 0 && (
        <div className="flex w-full items-center gap-1.5 text-xs text-accent">
          <Bell size={13} className="shrink-0" />
          <p className="flex-1">{news.map((each) => describeNews(each, timeZone)).join(" ")}</p>
          <DismissNews line={line} enrolmentId={enrolmentId} />
        </div>
      )}
      <OwnCorrection line={line} />
      {line.handedIn && <Hint hint={regrades} />}
    </li>
  );
}
