"use client";

import { ChevronDown, Download, Link2, Plus, Upload, Users } from "lucide-react";
import { useState } from "react";
import { type PackedGradebook, unpackGradebook } from "@/lib/grading/packed-gradebook";
import { matchesSearch, plural } from "@/lib/text/words";
import { AddPersonDialog } from "../courses/add-person-dialog";
import { InvitationDialog } from "../courses/invitation-dialog";
import { apiUrl } from "../data/api";
import { fromJsonText, type JsonText } from "../data/json-text";
import { gradebookQuery } from "../data/queries";
import { useLive } from "../data/use-live";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { SearchField } from "../ui/field";
import { Menu, MenuItem } from "../ui/menu";
import { ErrorNotice, Notice } from "../ui/notice";
import { Empty, Page, PageHeader } from "../ui/page";
import { GradebookTable } from "./gradebook-table";
import { RosterDialog } from "./roster-dialog";

export function StudentsTab({ initial }: { initial: JsonText<PackedGradebook> }) {
  const course = useCourse();
  const { data: gradebook, error } = useLive(gradebookQuery(course.id), initial, (text) =>
    unpackGradebook(fromJsonText(text)),
  );
  const [search, setSearch] = useState("");
  const [open, setOpen] = useState<"roster" | "add" | "invite">();
  const close = () => setOpen(undefined);
  const students = gradebook.students.filter(({ name, email, username, section }) =>
    matchesSearch(search, [name, email, username, section]),
  );
  const withheld = gradebook.assignments.filter((one) => one.withheld).map(({ name }) => name);
  const csv = apiUrl(`/courses/${course.id}/gradebook.csv`);
  const exportButton = (
    <Button icon={Download}>
      Export CSV <ChevronDown size={14} />
    </Button>
  );
  return (
    <Page>
      <PageHeader title="Students" detail={plural(gradebook.students.length, "student")}>
        <SearchField value={search} onChange={setSearch} />
        <Menu trigger={exportButton}>
          <MenuItem download={csv}>Totals only</MenuItem>
          <MenuItem download={`${csv}?questions=true`}>With a column for each question</MenuItem>
        </Menu>
        {course.isInstructor && (
          <>
            <Button icon={Upload} onClick={() => setOpen("roster")}>
              Import roster
            </Button>
            <Button icon={Link2} onClick={() => setOpen("invite")}>
              Invite
            </Button>
            <Button icon={Plus} onClick={() => setOpen("add")}>
              Add a student
            </Button>
          </>
        )}
      </PageHeader>
      <ErrorNotice error={error} />
      {withheld.length > 0 && (
        <Notice tone="accent">
          Marks for {withheld.join(", ")} are withheld while marking is anonymous. The totals and
          the CSV leave them out.
        </Notice>
      )}
      {students.length > 0 && <GradebookTable {...gradebook} students={students} />}
      {students.length === 0 && gradebook.students.length > 0 && (
        <Empty icon={Users} title="Nobody matches" />
      )}
      {gradebook.students.length === 0 && (
        <Empty icon={Users} title="No students yet">
          Import a roster. Importing submissions adds their students too.
        </Empty>
      )}
      {open === "roster" && <RosterDialog onClose={close} />}
      {open === "add" && <AddPersonDialog onClose={close} />}
      {open === "invite" && <InvitationDialog onClose={close} />}
    </Page>
  );
}
