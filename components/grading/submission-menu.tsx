import { Download, Eye, FileArchive, History, RefreshCw, UserSearch } from "lucide-react";
import { useState } from "react";
import { rerunSubmissionAction } from "@/app/actions/grading";
import { IdentifyDialog } from "../anonymity/identify-dialog";
import { ArtefactsDialog } from "../artefacts/artefacts-dialog";
import { apiUrl } from "../data/api";
import { useAction } from "../data/use-action";
import { HistoryDialog } from "../history/history-dialog";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Menu, MenuItem } from "../ui/menu";
import { ErrorNotice } from "../ui/notice";

type Props = {
  assignmentId: string;
  submissionId: string;
  studentId: string | null | undefined;
  anonymous: boolean;
  isQuiz?: boolean;
};

export function SubmissionMenu({
  assignmentId,
  submissionId,
  studentId,
  anonymous,
  isQuiz,
}: Props) {
  const course = useCourse();
  const rerun = useAction(rerunSubmissionAction);
  const [dialog, setDialog] = useState<"history" | "identify" | "artefacts">();
  const common = { submissionId, onClose: () => setDialog(undefined) };
  return (
    <>
      <Menu label="More for this submission">
        {studentId && (
          <MenuItem icon={Eye} href={linksOf(course.id).feedback(studentId, assignmentId)}>
            Preview feedback
          </MenuItem>
        )}
        <MenuItem icon={History} onSelect={() => setDialog("history")}>
          History of all its marks
        </MenuItem>
        <MenuItem icon={Download} download={apiUrl(`/submissions/${submissionId}/original`)}>
          Download the original
        </MenuItem>
        <MenuItem icon={FileArchive} onSelect={() => setDialog("artefacts")}>
          Download artefacts
        </MenuItem>
        <MenuItem icon={RefreshCw} onSelect={() => rerun.mutate(submissionId)}>
          Rerun
        </MenuItem>
        {anonymous && course.isInstructor && (
          <MenuItem icon={UserSearch} onSelect={() => setDialog("identify")}>
            Who is this?
          </MenuItem>
        )}
      </Menu>
      <ErrorNotice error={rerun.error} className="w-full" />
      {dialog === "history" && <HistoryDialog {...common} />}
      {dialog === "artefacts" && <ArtefactsDialog isQuiz={isQuiz} {...common} />}
      {dialog === "identify" && <IdentifyDialog assignmentId={assignmentId} {...common} />}
    </>
  );
}
