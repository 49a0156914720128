import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { Bookmark } from "lucide-react";
import { type KeyboardEvent, useEffect, useId, useRef, useState } from "react";
import type { ReusableComment } from "@/lib/comments/list-comments";
import { matchesSearch } from "@/lib/text/words";
import { Button, Key } from "../ui/button";
import { commentsQuery } from "./queries";

const MAX_SHOWN = 50;

type Props = {
  assignmentId: string;
  questionId: string;
  /** The key that opened the search, if it is one that could also have been meant as text. */
  opener: string;
  onPick: (text: string) => void;
  onManage: () => void;
  onClose: () => void;
};

const usesOf = ({ here, elsewhere }: ReusableComment) =>
  here > 0 ? `${here} here` : elsewhere > 0 ? `${elsewhere} elsewhere` : "";

export function CommentSearch({
  assignmentId,
  questionId,
  opener,
  onPick,
  onManage,
  onClose,
}: Props) {
  const { data, error, isFetching, failureCount } = useQuery(
    commentsQuery(assignmentId, questionId),
  );
  const [typed, setTyped] = useState("");
  // By its text, so that a list that arrives meanwhile cannot put another comment under the cursor.
  const [chosen, setChosen] = useState<string>();
  const listId = useId();
  const box = useRef<HTMLDivElement>(null);
  const matches = data?.filter(({ text }) => matchesSearch(typed, [text])) ?? [];
  const shown = matches.slice(0, MAX_SHOWN);
  const active = Math.max(
    0,
    shown.findIndex(({ text }) => text === chosen),
  );
  // What was fetched earlier may lack the comment that the marker has just written.
  const isLoading = shown.length === 0 && isFetching && failureCount === 0;
  const activeId = shown.length > 0 ? `${listId}-${active}` : undefined;
  useEffect(() => {
    box.current?.scrollIntoView({ block: "nearest" });
    if (activeId) document.getElementById(activeId)?.scrollIntoView({ block: "nearest" });
  }, [activeId]);

  function onKeyDown(event: KeyboardEvent) {
    const { key } = event;
    if (event.nativeEvent.isComposing) return;
    if (key === "ArrowDown" || key === "ArrowUp") {
      setChosen(shown.at((active + (key === "ArrowDown" ? 1 : -1)) % shown.length)?.text);
    } else if (key === "Enter") {
      if (!isLoading) onPick(shown[active]?.text ?? opener + typed);
    } else if (typed === "" && key === "Backspace") onClose();
    else if (typed === "" && opener && (key === "/" || key === " ")) onPick(opener + key);
    else return;
    event.preventDefault();
  }

  function emptiness(): string {
    if (isLoading) return "Searching…";
    if (!data) return error?.message ?? "The server cannot be reached.";
    return typed ? "Nothing matches." : "No comments yet. Those you write or save will be here.";
  }
  return (
    <div
      ref={box}
      className="card absolute inset-x-0 top-full z-10 mt-1 flex scroll-mb-2 flex-col shadow-lg"
    >
      <input
        // biome-ignore lint/a11y/noAutofocus: it opens in the middle of typing
        autoFocus
        role="combobox"
        aria-label="Search comments"
        aria-expanded={shown.length > 0}
        aria-controls={listId}
        aria-autocomplete="list"
        aria-activedescendant={activeId}
        placeholder="Search comments"
        autoComplete="off"
        className="h-8 min-w-0 rounded-t-lg border-b px-2.5 -outline-offset-1"
        value={typed}
        onChange={({ target }) => {
          setTyped(target.value);
          setChosen(undefined);
        }}
        onKeyDown={onKeyDown}
      />
      <div
        id={listId}
        role="listbox"
        aria-label="Comments"
        hidden={shown.length === 0}
        className="max-h-52 overflow-y-auto p-1"
      >
        {shown.map((comment, index) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the search field takes the keys
          <div
            key={comment.text}
            id={`${listId}-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            className={clsx(
              "flex cursor-pointer items-start gap-2 rounded-md px-1.5 py-1 text-[0.8125rem]",
              index === active ? "bg-accent-soft" : "hover:bg-sunken",
            )}
            onClick={() => onPick(comment.text)}
          >
            <span className="line-clamp-2 min-w-0 flex-1 wrap-anywhere">{comment.text}</span>{" "}
            <span className="flex h-5 shrink-0 items-center gap-1 text-xs text-muted tabular-nums">
              {usesOf(comment)}
              {comment.id && <Bookmark size={12} role="img" aria-label="Saved" />}
            </span>
          </div>
        ))}
      </div>
      {shown.length === 0 && (
        <p role="status" className="px-2.5 py-2 text-[0.8125rem] text-muted wrap-anywhere">
          {emptiness()} {!isLoading && typed && `Enter writes “${opener}${typed}”.`}
        </p>
      )}
      <div className="flex items-center gap-1 border-t py-1 pr-1 pl-2.5 text-xs text-muted">
        {matches.length > shown.length ? (
          `${shown.length} of ${matches.length}. Type to narrow them.`
        ) : (
          <span aria-hidden className="hidden md:inline">
            <Key>Enter</Key> inserts, <Key>Esc</Key> closes
          </span>
        )}
        <Button size="small" variant="quiet" className="ml-auto" onClick={onManage}>
          Edit the bank
        </Button>
      </div>
    </div>
  );
}
