"use client";

import clsx from "clsx";
import { NotebookPen, Plus } from "lucide-react";
import { useState } from "react";
import type { Pipeline } from "@/lib/assignments/get-pipelines";
import { pipelinesQuery } from "../data/queries";
import { useLive } from "../data/use-live";
import { LmsTrouble } from "../lms/lms-trouble";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import type { DroppedFile } from "../ui/dropped-files";
import { ErrorNotice } from "../ui/notice";
import { Empty, Page, PageHeader } from "../ui/page";
import { useFileDrop } from "../ui/use-file-drop";
import { AssignmentCard } from "./assignment-card";
import { SourceDialog } from "./source-dialog";

export function AssignmentsTab({ initial }: { initial: Pipeline[] }) {
  const course = useCourse();
  const { data: pipelines, error } = useLive(pipelinesQuery(course.id), initial);
  const [adding, setAdding] = useState<{ dropped?: DroppedFile[] }>();
  const drop = useFileDrop((dropped) => setAdding({ dropped }));
  return (
    <Page
      {...(course.isInstructor && drop.handlers)}
      className={clsx(
        drop.over && "rounded-lg outline-2 -outline-offset-4 outline-accent outline-dashed",
      )}
    >
      <PageHeader title="Assignments">
        {course.isInstructor && (
          <Button
            variant={pipelines.length > 0 ? "plain" : "primary"}
            icon={Plus}
            onClick={() => setAdding({})}
          >
            New assignment
          </Button>
        )}
      </PageHeader>
      <ErrorNotice error={error} />
      {course.isInstructor && <LmsTrouble />}
      {pipelines.length === 0 && (
        <Empty icon={NotebookPen} title="No assignments yet">
          {course.isInstructor
            ? "Drop an nbgrader, jupygrader or mograder notebook, or a quiz in Markdown, anywhere on this page. A folder or a zip works too, and so does a whole course."
            : "They show here once an instructor adds them."}
        </Empty>
      )}
      {pipelines.map((pipeline) => (
        <AssignmentCard key={pipeline.id} pipeline={pipeline} />
      ))}
      {adding && <SourceDialog dropped={adding.dropped} onClose={() => setAdding(undefined)} />}
    </Page>
  );
}
