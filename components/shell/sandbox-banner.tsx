import { Notice } from "../ui/notice";

export const SandboxBanner = ({ optedIn, fix }: { optedIn: boolean; fix: string }) => (
  <aside aria-label="Sandbox">
    <Notice tone={optedIn ? "bad" : "warn"} className="rounded-none border-b sm:px-6">
      {optedIn
        ? "Students' code runs without a sandbox, and can read or change anything that Markbook can."
        : "This server has no sandbox, so only the demo can be run."}{" "}
      To get one, an administrator runs <code className="font-mono text-xs">{fix}</code> and
      restarts Markbook.
    </Notice>
  </aside>
);
