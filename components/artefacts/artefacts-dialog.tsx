import { Download, FileArchive } from "lucide-react";
import type { ArtefactKind } from "@/lib/artefacts/kinds";
import { apiUrl } from "../data/api";
import { DownloadLink } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Notice } from "../ui/notice";

const WORDING: Record<ArtefactKind, [name: string, detail: string]> = {
  notebook: ["Graded notebook", "An .ipynb with the run's outputs, under a summary"],
  html: ["HTML page", "The same with marks and comments, to open in any browser"],
  json: ["JSON result", "Marks, hashes and the Python version, under jupygrader's keys"],
  summary: ["Text summary", "A line for each question"],
  code: ["Extracted code", "Every code cell that is not a test"],
};

/** A quiz has no code to extract. */
const QUIZ_WORDING: Partial<typeof WORDING> = {
  notebook: ["Graded quiz", "An .ipynb with the answers and the key, under a summary"],
  html: WORDING.html,
  json: ["JSON result", "Marks and hashes, under jupygrader's keys"],
  summary: WORDING.summary,
};

type Props = { submissionId: string; name?: string; isQuiz?: boolean; onClose: () => void };

export function ArtefactsDialog({ submissionId, name, isQuiz, onClose }: Props) {
  const wording = Object.entries(isQuiz ? QUIZ_WORDING : WORDING);
  const address = apiUrl(`/submissions/${submissionId}/artefacts`);
  const footer = (
    <DownloadLink variant="primary" icon={FileArchive} href={address}>
      All as a zip
    </DownloadLink>
  );
  return (
    <Dialog title={name ? `Artefacts of ${name}` : "Artefacts"} {...{ footer, onClose }}>
      <ul className="-mx-2">
        {wording.map(([kind, [title, detail]]) => (
          <li key={kind}>
            <a
              download
              href={`${address}?only=${kind}`}
              className="flex items-center gap-3 rounded-md px-2 py-1.5 hover:bg-sunken"
            >
              <Download size={15} className="shrink-0 text-muted" />
              <span>
                <span className="block font-medium">{title}</span>
                <span className="block text-xs text-muted">{detail}</span>
              </span>
            </a>
          </li>
        ))}
      </ul>
      <Notice>
        These show {isQuiz ? "the key" : "hidden tests"}, so they are for staff. Students get their
        feedback.
      </Notice>
    </Dialog>
  );
}
