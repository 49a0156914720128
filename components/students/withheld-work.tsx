import { Upload, UserSearch } from "lucide-react";
import { useState } from "react";
import { lookUpStudentAction } from "@/app/actions/anonymity";
import { useAction } from "../data/use-action";
import { useCourse } from "../shell/course-context";
import { AddSubmissionDialog } from "../submissions/add-submission-dialog";
import { Button } from "../ui/button";
import { ErrorNotice, Notice } from "../ui/notice";
import { Attempt } from "./attempt";

type Props = { assignmentId: string; student: { id: string; name: string } };

/** Stands for a student's attempts at an anonymous assignment, until an instructor looks them up. */
export function WithheldWork({ assignmentId, student }: Props) {
  const { isInstructor } = useCourse();
  const [handingIn, setHandingIn] = useState(false);
  const [handedIn, setHandedIn] = useState(false);
  const { data: found, ...lookUp } = useAction(lookUpStudentAction);
  const whose = { assignmentId, enrolmentId: student.id };
  const verdict = found?.counted ? `is ${found.counted.alias}` : "has no work that counts";
  return (
    <>
      <div className="flex flex-wrap items-center gap-x-1.5 gap-y-2 border-t px-4 py-3">
        <p role="status" className={found ? "mr-auto font-medium" : "mr-auto text-muted"}>
          {found
            ? `${student.name} ${verdict}.`
            : "Attempts and marks are withheld while marking is anonymous."}
        </p>
        {isInstructor && (
          <>
            {!found && (
              <Button
                size="small"
                icon={UserSearch}
                busy={lookUp.isPending}
                onClick={() => lookUp.mutate(whose)}
              >
                Look up, on the record
              </Button>
            )}
            <Button size="small" icon={Upload} onClick={() => setHandingIn(true)}>
              Hand in files
            </Button>
          </>
        )}
        {handedIn && !found && (
          <Notice tone="good" className="w-full">
            The files were handed in.
          </Notice>
        )}
        <ErrorNotice error={lookUp.error} className="w-full" />
      </div>
      <ul>
        {found?.attempts.map((attempt) => (
          <Attempt
            key={attempt.number}
            anonymous
            {...whose}
            attempt={attempt}
            onChanged={() => lookUp.mutate(whose)}
          />
        ))}
      </ul>
      {handingIn && (
        <AddSubmissionDialog
          assignmentId={assignmentId}
          student={student}
          onAdded={() => {
            setHandedIn(true);
            lookUp.reset();
          }}
          onClose={() => setHandingIn(false)}
        />
      )}
    </>
  );
}
