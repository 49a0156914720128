import { Check, CircleAlert } from "lucide-react";
import { useState } from "react";
import { plural } from "@/lib/text/words";
import { Button, Key } from "../../ui/button";
import { Dialog } from "../../ui/dialog";
import { Spinner } from "../../ui/progress";
import { useShortcuts } from "../keys/use-shortcuts";
import { type Draft, isStuck, keyOf, type Target } from "./drafts";
import { useAllDrafts, useEdits } from "./drafts-context";

/** For edits that the desk cannot go to, so that their text can be read and copied. */
function Strays({ strays, onClose }: { strays: Draft[]; onClose: () => void }) {
  const { drafts } = useEdits();
  return (
    <Dialog title="Not saved" onClose={onClose}>
      <p className="text-muted">
        These are in another assignment, or on work or a question that no longer counts.
      </p>
      {strays.map(({ target, typed, problem, theirs }) => (
        <div key={keyOf(target)} className="card flex flex-col items-start gap-1.5 p-3">
          <p className="font-semibold">
            {target.questionId || "Overall comment"} {typed.points && `· ${typed.points}`}
          </p>
          <p className="whitespace-pre-wrap wrap-anywhere">
            {[typed.comment, ...typed.notes.map(({ text }) => text)].join("\n")}
          </p>
          <p className="text-xs text-bad">
            {theirs ? `${theirs.markerName} changed this meanwhile.` : problem}
          </p>
          <Button size="small" variant="danger" onClick={() => drafts.discard(target)}>
            Discard
          </Button>
        </div>
      ))}
    </Dialog>
  );
}

type Props = { canShow: (target: Target) => boolean; onShow: (target: Target) => void };

/** Speaks for every edit, also those on submissions that the marker has moved on from. */
export function SaveStatus({ canShow, onShow }: Props) {
  const unsaved = useAllDrafts().unsaved();
  const stuck = unsaved.filter(isStuck);
  const [listing, setListing] = useState(false);
  if (listing && stuck.length === 0) setListing(false);
  function goThere() {
    const first = stuck.find(({ target }) => canShow(target));
    if (first) onShow(first.target);
    else setListing(true);
  }
  useShortcuts({ s: goThere }, stuck.length > 0);
  return (
    <>
      <div role="status" aria-label="Saving" className="flex items-center gap-1.5 text-muted">
        {stuck.length > 0 ? (
          <button
            type="button"
            aria-keyshortcuts="S"
            className="flex items-center gap-1.5 font-medium text-bad hover:underline"
            onClick={goThere}
          >
            <CircleAlert size={14} />
            {plural(stuck.length, "mark")} not saved
          </button>
        ) : (
          <>
            {unsaved.length > 0 ? <Spinner /> : <Check size={14} className="text-good" />}
            {unsaved.length > 0 ? "Saving…" : "All saved"}
          </>
        )}
      </div>
      {stuck.length > 0 && <Key>S</Key>}
      {listing && <Strays strays={stuck} onClose={() => setListing(false)} />}
    </>
  );
}
