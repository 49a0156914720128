"use client";

import { ChevronDown, Copy, History, Pencil, Upload, Users } from "lucide-react";
import { useState } from "react";
import type { Deadlines } from "@/lib/deadlines/get-deadlines";
import { fromJsonText, type JsonText } from "../data/json-text";
import { live } from "../data/queries";
import { useLive } from "../data/use-live";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { Menu, MenuItem } from "../ui/menu";
import { ErrorNotice, Notice } from "../ui/notice";
import { Page, PageHeader } from "../ui/page";
import { LogDialog } from "./log-dialog";
import { RulesCard } from "./rules-card";
import { RulesDialog } from "./rules-dialog";
import { SectionTable } from "./section-table";
import { StudentList } from "./student-list";
import { CopyTeamsDialog, ImportTeamsDialog } from "./team-imports";

type Props = { assignmentId: string; initial: JsonText<Deadlines> };

export function DeadlinesView({ assignmentId, initial }: Props) {
  const { timeZone, isInstructor } = useCourse();
  const query = live<Deadlines>(`/assignments/${assignmentId}/deadlines`, () => false);
  const { data: deadlines, error } = useLive(query, initial, fromJsonText);
  const [open, setOpen] = useState<"rules" | "log" | "import" | "copy">();
  const dialog = { assignmentId, onClose: () => setOpen(undefined) };
  const teams = (
    <Button icon={Users}>
      Teams <ChevronDown size={14} />
    </Button>
  );
  return (
    <Page>
      <PageHeader title="Deadlines" detail={`Times are in ${timeZone}`}>
        <Button icon={History} onClick={() => setOpen("log")}>
          Log
        </Button>
        {isInstructor && !deadlines.isQuiz && (
          <Menu trigger={teams}>
            <MenuItem icon={Upload} onSelect={() => setOpen("import")}>
              Import from a file
            </MenuItem>
            <MenuItem icon={Copy} onSelect={() => setOpen("copy")}>
              Copy from another assignment
            </MenuItem>
          </Menu>
        )}
        {isInstructor && (
          <Button variant="primary" icon={Pencil} onClick={() => setOpen("rules")}>
            Edit rules
          </Button>
        )}
      </PageHeader>
      <ErrorNotice error={error} />
      <div className="flex gap-4 max-lg:flex-col lg:items-start">
        <RulesCard {...deadlines} />
        {deadlines.sections.length > 0 && <SectionTable deadlines={deadlines} />}
      </div>
      {deadlines.anonymous && (
        <Notice tone="accent">
          While marking is anonymous, this page leaves out hand-ins, marks, adjustments and chosen
          attempts.
        </Notice>
      )}
      <StudentList deadlines={deadlines} />
      {open === "rules" && <RulesDialog deadlines={deadlines} onClose={dialog.onClose} />}
      {open === "log" && <LogDialog {...dialog} />}
      {open === "import" && <ImportTeamsDialog {...dialog} />}
      {open === "copy" && <CopyTeamsDialog {...dialog} />}
    </Page>
  );
}
