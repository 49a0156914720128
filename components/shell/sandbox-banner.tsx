import { Notice } from "../ui/notice";

type Props = { optedIn: boolean; reason: string; fix: string };

export const SandboxBanner = ({ optedIn, reason, fix }: Props) => (
  <aside aria-label="Sandbox">
    <Notice tone={optedIn ? "bad" : "warn"} className="rounded-none border-b sm:px-6">
      {optedIn
        ? "Students' code runs without a sandbox, and can read or change anything that Markbook can."
        : "This server has no sandbox, so only the demo can be run."}{" "}
      {reason} For an administrator to fix, then restart Markbook:{" "}
      <code className="font-mono text-xs">{fix}</code>
    </Notice>
  </aside>
);
