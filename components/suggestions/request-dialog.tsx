import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { thousands } from "@/lib/text/words";
import { scriptsQuery } from "../data/queries";
import { Dialog } from "../ui/dialog";
import { SelectField } from "../ui/field";
import { ErrorNotice, Notice } from "../ui/notice";
import { Loading } from "../ui/progress";
import { requestQuery } from "./queries";

const Verbatim = ({ title, text }: { title: string; text: string }) => (
  <section aria-label={title} className="flex flex-col gap-1">
    <h3 className="font-semibold">{title}</h3>
    <pre className="rounded-md bg-sunken px-3 py-2 font-mono text-xs whitespace-pre-wrap wrap-anywhere">
      {text}
    </pre>
  </section>
);

function Request({ submissionId, questionId }: { submissionId: string; questionId: string }) {
  const { data, error } = useQuery(requestQuery(submissionId, questionId));
  if (error) return <ErrorNotice error={error} />;
  if (!data) return <Loading>Putting the request together…</Loading>;
  const { messages, ...rest } = data.body;
  const [system, user] = messages;
  return (
    <>
      <p className="text-muted">
        This is the whole request, with the saved settings. Looking at it sends nothing. It would
        reserve {thousands(data.mostTokens)} tokens, and count only those that it used.
      </p>
      {data.omitted.length > 0 && <Notice tone="warn">Not sent: {data.omitted.join("; ")}.</Notice>}
      <Verbatim title="The student's work" text={user?.content ?? ""} />
      <Verbatim title="System message" text={system?.content ?? ""} />
      <Verbatim title="The rest of the request" text={JSON.stringify(rest)} />
    </>
  );
}

export function RequestDialog({
  assignmentId,
  onClose,
}: {
  assignmentId: string;
  onClose: () => void;
}) {
  const { data: pile, error } = useQuery(scriptsQuery(assignmentId));
  const [chosen, choose] = useState<{ submissionId?: string; questionId?: string }>({});
  const { scripts = [], questions = [] } = pile ?? {};
  const likeliest = questions.find(({ kind }) => kind === "manual") ?? questions[0];
  const { submissionId = scripts[0]?.id, questionId = likeliest?.id } = chosen;
  return (
    <Dialog wide title="What is sent" onClose={onClose}>
      <ErrorNotice error={error} />
      {!pile && !error && <Loading>Loading the submissions…</Loading>}
      {pile && !(submissionId && questionId) && (
        <p className="text-muted">There is no answer to show yet. Import submissions first.</p>
      )}
      {submissionId && questionId && (
        <>
          <div className="grid grid-cols-2 gap-3">
            <SelectField
              label="Submission"
              value={submissionId}
              onChange={({ target }) => choose({ questionId, submissionId: target.value })}
            >
              {scripts.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </SelectField>
            <SelectField
              label="Question"
              value={questionId}
              onChange={({ target }) => choose({ submissionId, questionId: target.value })}
            >
              {questions.map(({ id }) => (
                <option key={id} value={id}>
                  {id}
                </option>
              ))}
            </SelectField>
          </div>
          <Request {...{ submissionId, questionId }} />
        </>
      )}
    </Dialog>
  );
}
