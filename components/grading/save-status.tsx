import { Check, CircleAlert } from "lucide-react";
import { plural } from "@/lib/text/words";
import { Spinner } from "../ui/progress";
import { useDrafts } from "./drafts-context";

/** Speaks for every edit, also those on submissions that the marker has moved on from. */
export function SaveStatus({ onShow }: { onShow: (submissionId: string) => void }) {
  const { all } = useDrafts();
  const stuck = all.filter(({ state }) => state !== "saved" && state !== "saving");
  const saving = all.some(({ state }) => state === "saving");
  const [first] = stuck;
  return (
    <div role="status" aria-label="Saving" className="flex items-center gap-1.5 text-muted">
      {first ? (
        <button
          type="button"
          className="flex items-center gap-1.5 font-medium text-bad hover:underline"
          onClick={() => onShow(first.target.submissionId)}
        >
          <CircleAlert size={14} />
          {plural(stuck.length, "mark")} not saved
        </button>
      ) : (
        <>
          {saving ? <Spinner /> : <Check size={14} className="text-good" />}
          {saving ? "Saving…" : "All saved"}
        </>
      )}
    </div>
  );
}
