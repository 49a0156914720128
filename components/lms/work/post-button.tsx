import { useQuery } from "@tanstack/react-query";
import { Send } from "lucide-react";
import { useState } from "react";
import type { Pipeline } from "@/lib/assignments/get-pipelines";
import type { PostCounts } from "@/lib/lms/post/post-counts";
import { nextStep } from "../../assignments/next-step";
import { live } from "../../data/queries";
import { Button } from "../../ui/button";
import { PostDialog } from "./post-dialog";

function describe({ unposted, changed, stale, posted }: PostCounts): string {
  const waiting = [
    unposted > 0 && `${unposted} to post`,
    changed > 0 && `${changed} changed`,
    stale > 0 && `${stale} to take back`,
  ];
  return waiting.filter(Boolean).join(", ") || (posted > 0 ? `${posted} posted` : "");
}

/** On the card of an assignment that is linked to one in an LMS. */
export function PostButton({ pipeline, lmsName }: { pipeline: Pipeline; lmsName: string }) {
  const [isOpen, setIsOpen] = useState(false);
  const { data } = useQuery(
    live<PostCounts>(`/assignments/${pipeline.id}/posted`, () => pipeline.progress !== null),
  );
  const isWaiting = data && data.unposted + data.changed + data.stale > 0;
  const isNext = isWaiting && ["export", "done"].includes(nextStep(pipeline));
  return (
    <>
      <span className="text-xs whitespace-nowrap text-muted">{data && describe(data)}</span>
      <Button
        size="small"
        variant={isNext ? "primary" : "quiet"}
        icon={Send}
        onClick={() => setIsOpen(true)}
      >
        Post grades
      </Button>
      {isOpen && (
        <PostDialog pipeline={pipeline} lmsName={lmsName} onClose={() => setIsOpen(false)} />
      )}
    </>
  );
}
