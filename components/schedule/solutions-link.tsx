import { Download } from "lucide-react";
import type { Summary } from "@/lib/hand-in/own-standing";
import { apiUrl } from "../data/api";
import { DownloadLink } from "../ui/button";

export const SolutionsLink = ({ line, enrolmentId }: { line: Summary; enrolmentId: string }) =>
  line.hasSolutions && (
    <DownloadLink
      icon={Download}
      aria-label={`Solutions to ${line.name}`}
      href={apiUrl(`/assignments/${line.id}/solutions/${enrolmentId}`)}
    >
      Solutions
    </DownloadLink>
  );
