import { courseIdOf, load, type Props } from "@/app/_server/page";
import { CourseSettingsForm } from "@/components/courses/course-forms";
import { StaffList } from "@/components/courses/staff-list";
import { CourseMailCard } from "@/components/schedule/mail-card";
import { Page, PageHeader } from "@/components/ui/page";
import { requireCourse } from "@/lib/auth/access";
import { listStaff } from "@/lib/courses/people";
import { getCourseMail } from "@/lib/mail/switches";

export const metadata = { title: "Settings and staff" };

export default function SettingsPage(props: Props<"courseId">) {
  return load(async (actor) => {
    const { course } = await requireCourse(actor, await courseIdOf(props), "instructor");
    return (
      <Page width="narrow">
        <PageHeader title="Settings and staff" />
        <div className="card p-5">
          <CourseSettingsForm
            code={course.code}
            title={course.title}
            timeZones={Intl.supportedValuesOf("timeZone")}
          />
        </div>
        <CourseMailCard {...(await getCourseMail(actor, course.id))} />
        <StaffList staff={await listStaff(actor, course.id)} />
      </Page>
    );
  });
}
