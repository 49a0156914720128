import { useState } from "react";
import type { ProposalView, Versions } from "@/lib/versions/get-versions";
import { MAX_NOTE_LENGTH } from "@/lib/versions/limits";
import { ConfirmDialog } from "../ui/dialog";
import { TextArea } from "../ui/field";
import { ImpactSummary } from "./impact-summary";

type Props = {
  versions: Versions;
  proposal: ProposalView;
  request: { isPending: boolean; error: Error | null };
  onApply: (words: { summary: string; note: string }) => void;
  onClose: () => void;
};

export function ApplyDialog({ versions, proposal, request, onApply, onClose }: Props) {
  const { name, feedbackReleased, feedbackWithdrawn, hasRelease, hasWorksheet } = versions;
  const [summary, setSummary] = useState(proposal.summary.slice(0, MAX_NOTE_LENGTH));
  const [note, setNote] = useState("");
  const whileHidden = feedbackWithdrawn
    ? "Feedback is hidden. Students are told what moved when you release it again."
    : "Feedback has not been released, so students are told nothing.";
  const effects = [
    "Markers' marks and comments are kept.",
    feedbackReleased
      ? "Feedback is released, so students see their new marks at once, and are told what moved."
      : whileHidden,
    hasRelease && "The students' files are generated again.",
    hasWorksheet && "Export to Moodle again afterwards.",
  ];
  return (
    <ConfirmDialog
      title={`Apply version ${proposal.number} of ${name}?`}
      confirm="Apply"
      onConfirm={() => onApply({ summary, note })}
      {...{ request, onClose }}
    >
      <ImpactSummary impact={proposal.impact} />
      <p>{effects.filter(Boolean).join(" ")}</p>
      {(feedbackReleased || feedbackWithdrawn) && (
        <TextArea
          label="Note to students"
          hint="Optional. Only those whose marks move see it."
          spellCheck
          maxLength={MAX_NOTE_LENGTH}
          value={note}
          onChange={({ target }) => setNote(target.value)}
        />
      )}
      <TextArea
        label="Summary for staff"
        rows={2}
        maxLength={MAX_NOTE_LENGTH}
        value={summary}
        onChange={({ target }) => setSummary(target.value)}
      />
    </ConfirmDialog>
  );
}
