"use client";

import { useQueryClient } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { useState } from "react";
import type { Summary } from "@/lib/hand-in/own-standing";
import { apiUrl } from "../data/api";
import { Button, DownloadLink } from "../ui/button";
import { Dialog } from "../ui/dialog";

/** A page is not told when a download has begun. */
const BEGUN_MS = 2000;

export function SolutionsLink({ line, enrolmentId }: { line: Summary; enrolmentId: string }) {
  const [isAsking, setAsking] = useState(false);
  const client = useQueryClient();
  if (!line.hasSolutions) return null;
  const href = apiUrl(`/assignments/${line.id}/solutions/${enrolmentId}`);
  const look = { icon: Download, "aria-label": `Solutions to ${line.name}`, children: "Solutions" };
  if (!line.solutionsEndHandIns) return <DownloadLink {...look} href={href} />;
  const close = () => setAsking(false);
  function download() {
    close();
    setTimeout(() => client.invalidateQueries({ queryKey: ["live"] }), BEGUN_MS);
  }
  const footer = (
    <>
      <Button onClick={close}>Cancel</Button>
      <DownloadLink variant="primary" href={`${href}?final=true`} onClick={download}>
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
