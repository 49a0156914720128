import { ChevronLeft, ChevronRight, Download, Eye, RefreshCw } from "lucide-react";
import { rerunSubmissionAction } from "@/app/actions/grading";
import type { Script } from "@/lib/grading/get-scripts";
import type { Status } from "@/lib/marks/result";
import { apiUrl } from "../data/api";
import { useAction } from "../data/use-action";
import { type AssignmentChoice, AssignmentPicker } from "../shell/assignment-picker";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { StatusBadge } from "../ui/badge";
import { Button, Key } from "../ui/button";
import { Menu, MenuItem } from "../ui/menu";
import { ErrorNotice } from "../ui/notice";
import { SaveStatus } from "./save-status";
import { StudentPicker } from "./student-picker";

export type Neighbours = Record<"previous" | "next" | "unmarked", Script | undefined>;

type Props = AssignmentChoice & {
  scripts: Script[];
  script: Script;
  status: Status | undefined;
  neighbours: Neighbours;
  onShow: (submissionId: string | undefined) => void;
};

export function GradingToolbar({ scripts, script, status, neighbours, onShow, ...choice }: Props) {
  const links = linksOf(useCourse().id);
  const rerun = useAction(rerunSubmissionAction);
  const goTo = (neighbour: keyof Neighbours) => ({
    disabled: !neighbours[neighbour],
    onClick: () => onShow(neighbours[neighbour]?.id),
  });
  return (
    <div className="flex flex-wrap items-center gap-2 border-b px-4 py-2 sm:px-6">
      <h1 className="sr-only">Grading {script.name}</h1>
      <AssignmentPicker {...choice} />
      <div className="flex min-w-0 flex-1 basis-48 gap-1 sm:flex-none sm:basis-auto">
        <Button
          icon={ChevronLeft}
          aria-label="Previous"
          aria-keyshortcuts="P"
          className="px-2!"
          {...goTo("previous")}
        >
          <Key>P</Key>
        </Button>
        <StudentPicker scripts={scripts} script={script} onShow={onShow} />
        <Button aria-label="Next" aria-keyshortcuts="N" className="px-2!" {...goTo("next")}>
          <Key>N</Key>
          <ChevronRight size={15} />
        </Button>
      </div>
      <Button aria-keyshortcuts="U" {...goTo("unmarked")}>
        Next unmarked <Key>U</Key>
      </Button>
      {status && <StatusBadge status={status} />}
      <div className="ml-auto flex items-center gap-3">
        <span className="hidden text-muted tabular-nums lg:inline">
          {scripts.filter(({ marked }) => marked).length} of {scripts.length} marked
        </span>
        <SaveStatus onShow={onShow} />
        <Menu label="More for this submission">
          {script.studentId && (
            <MenuItem icon={Eye} href={links.feedback(script.studentId, choice.chosenId)}>
              Preview feedback
            </MenuItem>
          )}
          <MenuItem icon={Download} download={apiUrl(`/submissions/${script.id}/original`)}>
            Download the original
          </MenuItem>
          <MenuItem icon={RefreshCw} onSelect={() => rerun.mutate(script.id)}>
            Rerun
          </MenuItem>
        </Menu>
      </div>
      <ErrorNotice error={rerun.error} className="w-full" />
    </div>
  );
}
