import { courseIdOf, load, type Props } from "@/app/_server/page";
import { LmsView } from "@/components/lms/lms-view";
import { getLmsStatus } from "@/lib/lms/status/get-status";

export const metadata = { title: "Moodle or Canvas" };

export default function LmsPage(props: Props<"courseId">) {
  return load(async (actor) => (
    <LmsView initial={await getLmsStatus(actor, await courseIdOf(props))} />
  ));
}
