import { NotebookPen } from "lucide-react";
import { ButtonLink } from "../ui/button";
import { Empty, Page, PageHeader } from "../ui/page";
import { linksOf } from "./links";

export const NoAssignments = ({ tab, courseId }: { tab: string; courseId: string }) => (
  <Page>
    <PageHeader title={tab} />
    <Empty
      icon={NotebookPen}
      title="No assignments yet"
      action={<ButtonLink href={linksOf(courseId).assignments}>Go to Assignments</ButtonLink>}
    >
      Students' work shows here once the course has an assignment.
    </Empty>
  </Page>
);
