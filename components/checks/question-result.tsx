import type { QuestionOutcome, TestOutcome } from "@/lib/checks/types";
import { Badge, type Tone } from "../ui/badge";
import { FailedCellText, ReasonText } from "./reason-text";
import { TEST_STATES } from "./words";

const TONES: Partial<Record<TestOutcome["state"], Tone>> = {
  passed: "good",
  partial: "warn",
  unanswered: "warn",
  not_run: "warn",
};

const StateBadge = ({ state }: Pick<TestOutcome, "state">) => (
  <Badge tone={TONES[state] ?? "bad"}>{TEST_STATES[state]}</Badge>
);

function noteOn({ tests, isByHand, hasHiddenTests, absence, notebook }: QuestionOutcome) {
  if (absence === "no_notebook") return `${notebook} is not among these files.`;
  if (isByHand) return "A person marks this.";
  if (tests.length === 0) return "No visible test. It is judged when your work is graded.";
  return hasHiddenTests ? "Hidden tests will also judge this." : undefined;
}

export function QuestionResult({ question }: { question: QuestionOutcome }) {
  const { name, tests, absence, cause } = question;
  // A question that is its own one test needs no second line.
  const sole = tests.length === 1 && tests[0]?.name === name ? tests[0] : undefined;
  const note = noteOn(question);
  return (
    <li className="flex flex-col gap-1 py-2">
      <div className="flex items-start justify-between gap-3">
        <span className="font-medium wrap-anywhere">{name}</span>
        {absence ? <StateBadge state="unanswered" /> : sole && <StateBadge state={sole.state} />}
      </div>
      {sole?.reason && <ReasonText reason={sole.reason} />}
      {!sole &&
        tests.map((test, at) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a report never changes, and names may repeat
          <div key={at} className="flex flex-col gap-1 pl-3">
            <div className="flex items-start justify-between gap-3">
              <span className="wrap-anywhere">{test.name}</span>
              <StateBadge state={test.state} />
            </div>
            {test.reason && <ReasonText reason={test.reason} />}
          </div>
        ))}
      {cause && <FailedCellText lead="Before this, an error stopped" cell={cause} />}
      {note && <p className="text-xs text-muted wrap-anywhere">{note}</p>}
    </li>
  );
}
