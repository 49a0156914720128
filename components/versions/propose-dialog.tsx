import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { proposeUploadAction } from "@/app/actions/versions";
import { formatPoints } from "@/lib/marks/arithmetic";
import { plural } from "@/lib/text/words";
import { ProblemList } from "../assignments/problem-list";
import { useImport } from "../data/use-import";
import { useUploads } from "../data/use-uploads";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Dropzone } from "../ui/dropzone";
import { ImportDialog } from "../ui/import-dialog";
import { Notes, Notice } from "../ui/notice";

const VERDICTS = {
  proposed: "It is tried on the work that has been handed in. No mark changes until you apply it.",
  unchanged: "These are the files of the current version.",
  refused: "Fix the errors, then drop it again.",
};

type Props = {
  assignment: { id: string; name: string };
  hasProposal: boolean;
  onClose: () => void;
};

/** Takes a whole new source, and leads to its preview. */
export function ProposeDialog({ assignment: { id, name }, hasProposal, onClose }: Props) {
  const course = useCourse();
  const router = useRouter();
  const uploads = useUploads(course.id);
  const input = uploads.ids && { assignmentId: id, uploadIds: uploads.ids };
  const { report, ...state } = useImport(proposeUploadAction, input);
  const preview = linksOf(course.id).assignment(id, "versions");
  const isProposed = state.done && report?.outcome === "proposed";
  useEffect(() => {
    if (!isProposed) return;
    router.push(preview);
    onClose();
  }, [isProposed, router, preview, onClose]);

  const picker = (
    <Dropzone uploads={uploads} folders>
      Drop the corrected source, with solutions, and every file that it needs. A folder or a zip
      works too.
    </Dropzone>
  );
  return (
    <ImportDialog
      title={`Replace the source of ${name}`}
      confirm="Preview the marks"
      useful={report?.outcome === "proposed"}
      {...{ state, picker, onClose }}
    >
      {hasProposal && !state.importing && !state.done && (
        <Notice tone="warn">This takes the place of the change that is already proposed.</Notice>
      )}
      {report && (
        <>
          <Notes notes={report.notes} />
          {report.remark && <Notice>{report.remark}</Notice>}
          <Notice tone={report.outcome === "refused" ? "bad" : "neutral"}>
            {report.outcome === "proposed" &&
              `${plural(report.questions, "question")}, ${formatPoints(report.max)} marks. `}
            {VERDICTS[report.outcome]}
          </Notice>
          <ProblemList problems={report.problems} />
        </>
      )}
    </ImportDialog>
  );
}
