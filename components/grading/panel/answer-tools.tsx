import { Flag, History } from "lucide-react";
import { useState } from "react";
import { HistoryDialog } from "../../history/history-dialog";
import { Button, Key } from "../../ui/button";
import { useShortcuts } from "../keys/use-shortcuts";
import type { Editing } from "../saving/drafts-context";

type Props = { editing: Editing; flagged: boolean };

export function AnswerTools({ editing: { target, base, set }, flagged }: Props) {
  const [showsHistory, setShowsHistory] = useState(false);
  const flip = () => set({ flag: flagged ? null : "marker" });
  const openHistory = () => setShowsHistory(true);
  useShortcuts({ "!": flip, h: openHistory });
  const tool = { size: "small", variant: "quiet" } as const;
  return (
    <div className="-ml-1.5 flex items-center">
      <Button
        {...tool}
        icon={Flag}
        aria-pressed={flagged}
        aria-keyshortcuts="!"
        className="px-1.5! aria-pressed:bg-warn-soft aria-pressed:text-warn"
        onClick={flip}
      >
        Flag <Key>!</Key>
      </Button>
      <Button
        {...tool}
        icon={History}
        aria-keyshortcuts="H"
        className="px-1.5!"
        onClick={openHistory}
      >
        History <Key>H</Key>
      </Button>
      {base.markerName && (
        <span className="ml-auto truncate pl-2 text-xs text-muted">
          Last changed by {base.markerName}
        </span>
      )}
      {showsHistory && (
        <HistoryDialog
          submissionId={target.submissionId}
          questionId={target.questionId}
          onClose={() => setShowsHistory(false)}
        />
      )}
    </div>
  );
}
