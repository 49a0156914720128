import { notFound } from "next/navigation";
import { courseIdOf, idOr404, load, type Props } from "@/app/_server/page";
import { PaperEntry } from "@/components/quiz/paper-entry";
import { getPaper } from "@/lib/quizzes/enter-paper";

export const metadata = { title: "Answers from paper" };

export default function PaperEntryPage(props: Props<"courseId" | "assignmentId">) {
  return load(async (actor) => {
    const assignmentId = idOr404((await props.params).assignmentId);
    const label = String((await props.searchParams).paper ?? "");
    const found = await getPaper(actor, assignmentId, label);
    if (found.courseId !== (await courseIdOf(props))) notFound();
    return <PaperEntry key={label} {...{ assignmentId, label }} {...found} />;
  });
}
