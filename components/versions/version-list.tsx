import { Download, Undo2 } from "lucide-react";
import { useState } from "react";
import { rollBackAction } from "@/app/actions/versions";
import { formatPoints } from "@/lib/marks/arithmetic";
import { formatInstant } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import type { Versions } from "@/lib/versions/get-versions";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { Badge } from "../ui/badge";
import { Button, DownloadLink } from "../ui/button";
import { ConfirmDialog, Dialog } from "../ui/dialog";
import { ErrorNotice } from "../ui/notice";
import { sourceUrl } from "./queries";
import { SourceChanges } from "./source-changes";

type Version = Versions["versions"][number];

function Facts({ number, at, author, summary, note, questions, max, isCurrent }: Version & Place) {
  const facts = [
    formatInstant(at, useCourse().timeZone),
    author,
    plural(questions, "question"),
    `${formatPoints(max)} marks`,
  ];
  return (
    <div className="min-w-60 flex-1 wrap-anywhere">
      <div className="flex flex-wrap items-center gap-x-2">
        <h2 className="font-semibold">Version {number}</h2>
        {isCurrent && <Badge tone="good">Current</Badge>}
        <p className="text-muted">{facts.filter(Boolean).join(" · ")}</p>
      </div>
      <p className="whitespace-pre-line">{summary}</p>
      {note && <p className="whitespace-pre-line text-muted">Note to students: {note}</p>}
    </div>
  );
}

type Place = { isCurrent: boolean };

export function VersionList({ versions: data }: { versions: Versions }) {
  const { assignmentId, versions, proposal } = data;
  const { isInstructor } = useCourse();
  const [compared, setCompared] = useState<Version>();
  const [asking, setAsking] = useState<number>();
  const rollBack = useAction(rollBackAction, () => {
    setAsking(undefined);
    scrollTo({ top: 0 });
  });
  const goBackTo = (number: number) => rollBack.mutate({ assignmentId, number });
  return (
    <>
      <ErrorNotice error={asking ? null : rollBack.error} />
      <ol aria-label="Versions" className="card divide-y">
        {versions.map((version, index) => {
          const { id, number } = version;
          return (
            <li key={id} className="flex flex-wrap items-start gap-x-4 gap-y-2 py-3 pr-2.5 pl-4">
              <Facts {...version} isCurrent={index === 0} />
              <div className="flex gap-1">
                {number > 1 && (
                  <Button
                    size="small"
                    variant="quiet"
                    aria-label={`Changes in version ${number}`}
                    onClick={() => setCompared(version)}
                  >
                    Changes
                  </Button>
                )}
                {isInstructor && index > 0 && (
                  <Button
                    size="small"
                    icon={Undo2}
                    aria-label={`Roll back to version ${number}`}
                    busy={rollBack.isPending && rollBack.variables.number === number}
                    onClick={() => (proposal ? setAsking(number) : goBackTo(number))}
                  >
                    Roll back
                  </Button>
                )}
                <DownloadLink
                  size="small"
                  variant="quiet"
                  icon={Download}
                  aria-label={`Source of version ${number}`}
                  href={sourceUrl(assignmentId, id)}
                >
                  Source
                </DownloadLink>
              </div>
            </li>
          );
        })}
      </ol>
      {compared && (
        <Dialog
          wide
          title={`Changes in version ${compared.number}`}
          onClose={() => setCompared(undefined)}
        >
          <SourceChanges assignmentId={assignmentId} id={compared.id} after={compared.number - 1} />
        </Dialog>
      )}
      {asking && (
        <ConfirmDialog
          title={`Preview a roll back to version ${asking}?`}
          confirm="Discard and preview"
          request={rollBack}
          onConfirm={() => goBackTo(asking)}
          onClose={() => setAsking(undefined)}
        >
          <p>It takes the place of the change that is proposed now, which is lost.</p>
        </ConfirmDialog>
      )}
    </>
  );
}
