import { useQueryClient } from "@tanstack/react-query";
import {
  type FocusEvent,
  type KeyboardEvent,
  type Ref,
  useImperativeHandle,
  useRef,
  useState,
} from "react";
import { flushSync } from "react-dom";
import { saveCommentAction } from "@/app/actions/rubrics";
import { MAX_COMMENT_LENGTH } from "@/lib/marks/judgement";
import { BankDialog } from "./bank-dialog";
import { CommentSearch } from "./comment-search";
import { FieldTools } from "./field-tools";
import { MarkdownPreview } from "./markdown-text";
import { commentsQuery } from "./queries";
import { hasMarkup, insertAt } from "./text";
import { useBankAction } from "./use-bank-action";

type Props = {
  label: string;
  value: string;
  onChange: (text: string) => void;
  /** The focus has left the field and its tools. */
  onBlur?: () => void;
  placeholder?: string;
  hidden?: boolean;
  autoFocus?: boolean;
  ref?: Ref<HTMLTextAreaElement>;
  assignmentId: string;
  questionId: string;
};

/** A comment in Markdown, with its preview and the bank. It asks for nothing until it is entered. */
export function CommentField(props: Props) {
  const { label, value, onChange, onBlur, hidden, assignmentId, questionId } = props;
  const client = useQueryClient();
  const field = useRef<HTMLTextAreaElement>(null);
  useImperativeHandle(props.ref, () => field.current as HTMLTextAreaElement, []);
  const [presence, setPresence] = useState<"never" | "here" | "left">("never");
  const [search, setSearch] = useState<{ opener: string }>();
  const [isManaging, setManaging] = useState(false);
  const [tooLongFor, setTooLongFor] = useState<string>();
  const save = useBankAction(saveCommentAction);
  const isSent = save.variables?.text !== undefined && value.includes(save.variables.text);
  const selection = (): [number, number] => [
    field.current?.selectionStart ?? 0,
    field.current?.selectionEnd ?? 0,
  ];
  const saveToBank = () =>
    save.mutate({ assignmentId, text: value.slice(...selection()) || value });

  function closeSearch() {
    field.current?.focus();
    setSearch(undefined);
  }

  function insert(piece: string) {
    closeSearch();
    if (piece === "") return;
    const { text, caret } = insertAt(value, selection(), piece);
    if (text.length > MAX_COMMENT_LENGTH) return setTooLongFor(value);
    flushSync(() => onChange(text));
    field.current?.setSelectionRange(caret, caret);
  }

  function onKeyDown(event: KeyboardEvent) {
    const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
    const key = `${isCommand ? "Ctrl+" : ""}${event.key.toLowerCase()}`;
    const [start, end] = selection();
    if (key === "escape" && search) closeSearch();
    else if (event.target !== field.current) return;
    else if (key === "Ctrl+k") setSearch({ opener: "" });
    else if (key === "Ctrl+s" && value.trim()) saveToBank();
    else if (key === "/" && start === end && (value[start - 1] ?? "\n") === "\n")
      setSearch({ opener: "/" });
    else return;
    event.preventDefault();
  }

  function onFocus() {
    if (presence === "here") return;
    setPresence("here");
    void client.prefetchQuery({ ...commentsQuery(assignmentId, questionId), staleTime: 30_000 });
  }

  function onLeave({ currentTarget, relatedTarget }: FocusEvent) {
    if (isManaging || currentTarget.contains(relatedTarget)) return;
    setPresence("left");
    setSearch(undefined);
    onBlur?.();
  }

  function manage() {
    closeSearch();
    setManaging(true);
  }

  const refusal =
    tooLongFor === value ? "That would pass 20,000 characters." : isSent && save.error?.message;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it hears the events of the fields inside
    <div
      hidden={hidden}
      className="flex min-w-0 flex-col gap-1"
      onFocus={onFocus}
      onBlur={onLeave}
      onKeyDown={onKeyDown}
    >
      <div className="relative">
        <textarea
          ref={field}
          // biome-ignore lint/a11y/noAutofocus: for a field that the marker has just asked for
          autoFocus={props.autoFocus}
          aria-label={label}
          aria-keyshortcuts="Control+K Control+S"
          placeholder={
            presence === "here"
              ? "Markdown and $maths$. Type / to reuse a comment."
              : (props.placeholder ?? "Comment for the student")
          }
          maxLength={MAX_COMMENT_LENGTH}
          className="control block field-sizing-content h-auto max-h-64 min-h-14 w-full resize-none py-1.5 pr-7"
          value={value}
          onChange={({ target }) => onChange(target.value)}
          onPointerDown={() => setSearch(undefined)}
        />
        {(presence === "here" || value !== "") && (
          <FieldTools
            isSaved={isSent && save.isSuccess}
            onSearch={() => setSearch({ opener: "" })}
            onSave={value.trim() ? saveToBank : undefined}
            onPreview={
              presence === "never" && hasMarkup(value) ? () => setPresence("left") : undefined
            }
          />
        )}
        {search && (
          <CommentSearch
            {...{ assignmentId, questionId, ...search }}
            onPick={insert}
            onManage={manage}
            onClose={closeSearch}
          />
        )}
      </div>
      {presence !== "never" && (
        <MarkdownPreview text={value} className="rounded-md bg-sunken px-2 py-1.5" />
      )}
      {refusal && (
        <p role="alert" className="text-xs font-medium text-bad">
          {refusal}
        </p>
      )}
      {isSent && save.isSuccess && (
        <p role="status" className="text-xs text-muted">
          Saved to the bank.
        </p>
      )}
      {isManaging && (
        <BankDialog {...{ assignmentId, questionId }} onClose={() => setManaging(false)} />
      )}
    </div>
  );
}
