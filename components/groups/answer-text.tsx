import { Rendered } from "../ui/rendered";
import { ScrollBox } from "./scroll-box";

/** `html` is undefined while it loads. */
export function AnswerText({ label, html }: { label: string; html: string | undefined }) {
  if (html === undefined)
    return <div aria-hidden className="h-16 rounded-md bg-sunken motion-safe:animate-pulse" />;
  if (html === "") return <p className="text-muted">Nothing was written.</p>;
  return (
    <ScrollBox label={label} className="max-h-64">
      <Rendered html={html} className="nb [&_.nb-cell]:my-1! [&_.nb-labels]:hidden!" />
    </ScrollBox>
  );
}
