"use client";

import { EntryCard } from "@/components/shell/entry-card";
import { Button } from "@/components/ui/button";

export default function ErrorPage() {
  return (
    <EntryCard title="This page could not be shown">
      <p className="text-muted">
        The fault is ours, and the server's log has the details. What was saved is safe.
      </p>
      <Button onClick={() => location.reload()}>Try again</Button>
    </EntryCard>
  );
}
