import { ReceiptText } from "lucide-react";
import type { Whose } from "@/lib/hand-in/access";
import type { Receipt } from "@/lib/hand-in/receipt";
import { thousands } from "@/lib/text/words";
import { apiUrl } from "../data/api";
import { DownloadLink } from "../ui/button";
import { ownPath } from "./queries";

/** More are in the receipt that is saved. */
const SHOWN_FILES = 5;

export const ReceiptFiles = ({ files }: Pick<Receipt, "files">) => (
  <ul className="flex flex-col gap-1.5">
    {files.slice(0, SHOWN_FILES).map(({ path, size, sha256 }) => (
      <li key={path}>
        <span className="wrap-anywhere">{path}</span>{" "}
        <span className="text-xs whitespace-nowrap text-muted">{thousands(size)} bytes</span>
        <p className="text-xs text-muted">
          SHA-256 <code className="font-mono break-all select-all">{sha256}</code>
        </p>
      </li>
    ))}
    {files.length > SHOWN_FILES && (
      <li className="text-muted">and {files.length - SHOWN_FILES} more, listed in the receipt</li>
    )}
  </ul>
);

export const SaveReceipt = ({ whose, number }: { whose: Whose; number: number }) => (
  <DownloadLink
    size="small"
    icon={ReceiptText}
    aria-label={`Save the receipt for attempt ${number}`}
    href={apiUrl(`${ownPath(whose)}/receipt?number=${number}`)}
  >
    Save the receipt
  </DownloadLink>
);
