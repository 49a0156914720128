import { KeyRound, Printer } from "lucide-react";
import { useState } from "react";
import { MAX_PAPERS } from "@/lib/quizzes/answer";
import { apiUrl } from "../data/api";
import { useCourse } from "../shell/course-context";
import { linksOf } from "../shell/links";
import { Button, ButtonLink } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Form, TextField } from "../ui/field";

type Props = { id: string; name: string; onClose: () => void };

export function PrintDialog({ id, name, onClose }: Props) {
  const course = useCourse();
  const [count, setCount] = useState("4");
  const isValid = /^\d+$/.test(count) && Number(count) >= 1 && Number(count) <= MAX_PAPERS;
  const show = (what: "papers" | "key") =>
    window.open(apiUrl(`/assignments/${id}/quiz/print?count=${count}&what=${what}`));
  return (
    <Dialog title={`Print ${name}`} onClose={onClose}>
      <Form onSubmit={() => show("papers")}>
        <TextField
          label="Different papers"
          hint={`From 1 to ${MAX_PAPERS}, each labelled and in an order of its own. They open in a new tab, to print or save from there, and are the same each time.`}
          type="number"
          min={1}
          max={MAX_PAPERS}
          required
          value={count}
          onChange={({ target }) => setCount(target.value)}
        />
        <div className="flex flex-wrap justify-end gap-2">
          {course.isInstructor && (
            <ButtonLink
              variant="quiet"
              className="mr-auto -ml-3"
              href={linksOf(course.id).paperEntry(id)}
            >
              Enter answers from paper
            </ButtonLink>
          )}
          <Button icon={KeyRound} disabled={!isValid} onClick={() => show("key")}>
            Key
          </Button>
          <Button type="submit" variant="primary" icon={Printer}>
            Papers
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
