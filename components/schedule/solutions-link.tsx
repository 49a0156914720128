"use client";

import { Download } from "lucide-react";
import { useState } from "react";
import type { Summary } from "@/lib/hand-in/own-standing";
import { apiUrl } from "../data/api";
import { Button, DownloadLink } from "../ui/button";
import { Dialog } from "../ui/dialog";

export function SolutionsLink({ line, enrolmentId }: { line: Summary; enrolmentId: string }) {
  const [isAsking, setAsking] = useState(false);
  if (!line.hasSolutions) return null;
  const href = apiUrl(`/assignments/${line.id}/solutions/${enrolmentId}`);
  const look = { icon: Download, "aria-label": `Solutions to ${line.name}`, children: "Solutions" };
  if (!line.solutionsEndHandIns) return <DownloadLink {...look} href={href} />;
  const close = () => setAsking(false);
  const footer = (
    <>
      <Button onClick={close}>Cancel</Button>
      <DownloadLink variant="primary" href={`${href}?final=true`} onClick={close}>
        Download
      </DownloadLink>
    </>
  );
  return (
    <>
      <Button {...look} onClick={() => setAsking(true)} />
      {isAsking && (
        <Dialog title="Download the solutions?" footer={footer} onClose={close}>
          <p>
            You can still hand in {line.name}. Once you have the solutions, neither you nor a
            teammate can. What is handed in already still counts.
          </p>
        </Dialog>
      )}
    </>
  );
}
