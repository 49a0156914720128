import {
  CalendarClock,
  Download,
  FileArchive,
  FileOutput,
  History,
  RefreshCw,
  Settings,
  Trash2,
} from "lucide-react";
import { useId, useState } from "react";
import { deleteAssignmentAction } from "@/app/actions/assignments";
import { autogradeAction } from "@/app/actions/grading";
import type { Pipeline } from "@/lib/assignments/get-pipelines";
import { formatPoints } from "@/lib/marks/arithmetic";
import { formatInstant } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import { AnonymousBadge } from "../anonymity/anonymous-badge";
import { RecordDialog } from "../anonymity/record-dialog";
import { apiUrl } from "../data/api";
import { useAction } from "../data/use-action";
import { PostButton } from "../lms/work/post-button";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Button, ButtonLink } from "../ui/button";
import { ConfirmDialog } from "../ui/dialog";
import { Link } from "../ui/link";
import { Menu, MenuItem } from "../ui/menu";
import { ErrorNotice } from "../ui/notice";
import { CanvasExportDialog } from "./canvas-export-dialog";
import { CardNotices } from "./card-notices";
import { MoodleExportDialog } from "./moodle-export-dialog";
import { nextStep } from "./next-step";
import { SettingsDialog } from "./settings-dialog";
import { Stages } from "./stages";

export function AssignmentCard({ pipeline }: { pipeline: Pipeline }) {
  const { id, name, dueAt, source, submitted, lmsName } = pipeline;
  const { profile } = pipeline.execution;
  const { id: courseId, timeZone, isInstructor } = useCourse();
  const titleId = useId();
  const [open, setOpen] = useState<"settings" | "export" | "canvas" | "record" | "delete">();
  const close = () => setOpen(undefined);
  const rerun = useAction(autogradeAction);
  const remove = useAction(deleteAssignmentAction);
  const usesCanvas = pipeline.hasCanvasGradebook && !pipeline.hasWorksheet;
  const facts = [
    dueAt && `Due ${formatInstant(dueAt, timeZone)}`,
    plural(source.questions.length, "question"),
    `${formatPoints(source.max)} marks`,
    profile && `Profile ${profile.name}${profile.network ? ", with the network" : ""}`,
  ];
  return (
    <section aria-labelledby={titleId} className="card">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1 border-b py-2.5 pr-2.5 pl-4">
        <h2 id={titleId} className="text-base font-semibold wrap-anywhere">
          <Link className="hover:underline" href={linksOf(courseId).assignment(id)}>
            {name}
          </Link>
        </h2>
        {pipeline.anonymous && <AnonymousBadge />}
        <p className="text-muted">{facts.filter(Boolean).join(" · ")}</p>
        <div className="ml-auto flex flex-wrap items-center justify-end gap-1">
          {isInstructor && lmsName && <PostButton pipeline={pipeline} lmsName={lmsName} />}
          <ButtonLink
            size="small"
            variant="quiet"
            icon={CalendarClock}
            href={linksOf(courseId).assignment(id, "deadlines")}
          >
            Deadlines
          </ButtonLink>
          {isInstructor && (
            <>
              {!lmsName && (
                <Button
                  size="small"
                  variant={nextStep(pipeline) === "export" ? "primary" : "quiet"}
                  icon={FileOutput}
                  onClick={() => setOpen(usesCanvas ? "canvas" : "export")}
                >
                  Export to {usesCanvas ? "Canvas" : "Moodle"}
                </Button>
              )}
              <Button
                size="small"
                variant="quiet"
                icon={Settings}
                onClick={() => setOpen("settings")}
              >
                Settings
              </Button>
            </>
          )}
          <Menu label={`More for ${name}`}>
            <MenuItem icon={Download} download={apiUrl(`/assignments/${id}/files/source`)}>
              Download the source
            </MenuItem>
            {submitted > 0 && (
              <MenuItem icon={Download} download={apiUrl(`/assignments/${id}/feedback`)}>
                Download every feedback page{pipeline.anonymous && ", by alias"}
              </MenuItem>
            )}
            {submitted > 0 && (
              <MenuItem icon={FileArchive} download={apiUrl(`/assignments/${id}/artefacts`)}>
                Download everyone's artefacts{pipeline.anonymous && ", by alias"}
              </MenuItem>
            )}
            {isInstructor && lmsName && pipeline.hasWorksheet && (
              <MenuItem icon={FileOutput} onSelect={() => setOpen("export")}>
                Export Moodle's worksheet
              </MenuItem>
            )}
            {isInstructor && (lmsName ? pipeline.hasCanvasGradebook : !usesCanvas) && (
              <MenuItem icon={FileOutput} onSelect={() => setOpen("canvas")}>
                Export Canvas's gradebook
              </MenuItem>
            )}
            {isInstructor && submitted > 0 && (
              <MenuItem
                icon={RefreshCw}
                onSelect={() => rerun.mutate({ assignmentId: id, force: true })}
              >
                Autograde everyone again
              </MenuItem>
            )}
            {isInstructor && (pipeline.anonymous || submitted > 0) && (
              <MenuItem icon={History} onSelect={() => setOpen("record")}>
                Record of look-ups
              </MenuItem>
            )}
            {isInstructor && submitted === 0 && (
              <MenuItem icon={Trash2} onSelect={() => setOpen("delete")}>
                Delete
              </MenuItem>
            )}
          </Menu>
        </div>
      </div>
      <Stages pipeline={pipeline} />
      <ErrorNotice error={rerun.error} className="mx-4 mb-4" />
      <CardNotices pipeline={pipeline} />
      {open === "settings" && <SettingsDialog pipeline={pipeline} onClose={close} />}
      {open === "export" && <MoodleExportDialog pipeline={pipeline} onClose={close} />}
      {open === "canvas" && <CanvasExportDialog pipeline={pipeline} onClose={close} />}
      {open === "record" && <RecordDialog assignment={pipeline} onClose={close} />}
      {open === "delete" && (
        <ConfirmDialog
          danger
          title={`Delete ${name}?`}
          confirm="Delete"
          request={remove}
          onConfirm={() => remove.mutate(id)}
          onClose={close}
        >
          <p>Its source and settings are removed from the course.</p>
        </ConfirmDialog>
      )}
    </section>
  );
}
