import { keepPreviousData, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useEffect, useState } from "react";
import { Rendered } from "../ui/rendered";
import { markdownQuery } from "./queries";
import { hasMarkup } from "./text";

const LOOK = "nb min-w-0 text-[0.8125rem]!";
const TYPING_PAUSE_MS = 250;

type Props = { text: string; className?: string };

/** A comment as the student will read it. It is plain text until the server has rendered it. */
export function MarkdownText({ text, className }: Props) {
  const { data } = useQuery({ ...markdownQuery(text), enabled: hasMarkup(text) });
  if (data) return <Rendered html={data} className={clsx(LOOK, className)} />;
  return <div className={clsx(LOOK, "whitespace-pre-wrap", className)}>{text}</div>;
}

function Preview({ text, className }: Props) {
  const [paused, setPaused] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setPaused(text), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  const { data } = useQuery({
    ...markdownQuery(paused),
    placeholderData: keepPreviousData,
    retry: false,
  });
  return (
    data && (
      <Rendered role="group" aria-label="Preview" html={data} className={clsx(LOOK, className)} />
    )
  );
}

/** Follows a text that is being typed. It shows nothing for plain text, or while offline. */
export const MarkdownPreview = (props: Props) => hasMarkup(props.text) && <Preview {...props} />;
