import { formatPoints } from "@/lib/marks/arithmetic";
import { formatInstant } from "@/lib/text/time";
import { useCourse } from "../shell/course-context";
import { Badge } from "../ui/badge";

type Request = {
  reason: string;
  at: string;
  points: number;
  onOtherAttempt: boolean;
  replies: { text: string; at: string; points: number | null; markerName?: string }[];
};

export function OutcomeOf({ request: { points, replies } }: { request: Request }) {
  const after = replies.at(-1)?.points;
  if (after === undefined) return <Badge tone="warn">Waiting for an answer</Badge>;
  if (after === null) return <Badge>Answered</Badge>;
  if (after === points) return <Badge>Unchanged at {formatPoints(points)}</Badge>;
  return (
    <Badge tone={after > points ? "good" : "bad"}>
      {after > points ? "Raised" : "Lowered"} from {formatPoints(points)} to {formatPoints(after)}
    </Badge>
  );
}

type MessageProps = { who: string; at: string; aside?: string | false; children: string };

function Message({ who, at, aside, children }: MessageProps) {
  const { timeZone } = useCourse();
  return (
    <div>
      <p className="text-xs text-muted wrap-anywhere">
        {[who, formatInstant(at, timeZone), aside].filter(Boolean).join(" · ")}
      </p>
      <p className="whitespace-pre-wrap wrap-anywhere">{children}</p>
    </div>
  );
}

/** A request and its replies, as plain text. */
export const Thread = ({ request, asker }: { request: Request; asker: string }) => (
  <div className="flex flex-col gap-2">
    <Message who={asker} at={request.at} aside={request.onOtherAttempt && "about another attempt"}>
      {request.reason}
    </Message>
    {request.replies.map(({ text, at, markerName = "Your marker" }) => (
      <div key={at} className="border-l-2 border-line-strong pl-2.5">
        <Message who={markerName} at={at}>
          {text}
        </Message>
      </div>
    ))}
  </div>
);
