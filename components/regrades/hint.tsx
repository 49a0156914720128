import type { RegradeHint } from "@/lib/regrades/own-regrades";
import { formatInstant } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import { useOwnZone } from "../hand-in/use-clock";
import { Badge } from "../ui/badge";

/** Where one assignment's regrades stand, on a student's home page. */
export function Hint({ hint }: { hint: RegradeHint | undefined }) {
  const timeZone = useOwnZone();
  if (!hint) return null;
  const { answered, waiting, window } = hint;
  return (
    <p className="flex w-full flex-wrap items-center gap-1.5 text-xs text-muted empty:hidden">
      {answered > 0 && <Badge tone="accent">{plural(answered, "regrade request")} answered</Badge>}
      {waiting > 0 && <Badge tone="warn">{plural(waiting, "regrade request")} waiting</Badge>}
      {window.state === "open" &&
        `Regrades are open until ${formatInstant(window.until, timeZone)}`}
    </p>
  );
}
