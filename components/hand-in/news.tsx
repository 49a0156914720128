import { X } from "lucide-react";
import { markAsSeenAction } from "@/app/actions/hand-in";
import type { News } from "@/lib/activity/news";
import { useAction } from "../data/use-action";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { useOwnZone } from "./use-clock";
import { describeNews } from "./words";

type Props = { line: { id: string; name: string; news: News[] }; enrolmentId: string };

/** News of new files goes only when they are downloaded. */
export function DismissNews({ line: { id, name, news }, enrolmentId }: Props) {
  const dismiss = useAction(markAsSeenAction);
  if (news.every(({ kind }) => kind === "release")) return null;
  return (
    <Button
      size="small"
      variant="quiet"
      icon={X}
      className="-my-1"
      aria-label={`Dismiss the news of ${name}`}
      busy={dismiss.isPending}
      onClick={() => dismiss.mutate({ assignmentId: id, enrolmentId })}
    />
  );
}

export function NewsNotice({ readOnly, ...props }: Props & { readOnly: boolean }) {
  const timeZone = useOwnZone();
  const sentences = props.line.news.map((news) => describeNews(news, timeZone));
  if (sentences.length === 0) return null;
  return (
    <Notice tone="accent">
      <div className="flex items-start gap-2">
        <ul className="flex-1 space-y-1">
          {sentences.map((sentence) => (
            <li key={sentence}>{sentence}</li>
          ))}
        </ul>
        {!readOnly && <DismissNews {...props} />}
      </div>
    </Notice>
  );
}
