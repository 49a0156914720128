import type { ReactNode } from "react";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import type { Keep } from "./use-draft";

export const Clash = ({
  children,
  onSettle,
}: {
  children: ReactNode;
  onSettle: (keep: Keep) => void;
}) => (
  <Notice tone="bad">
    <div className="flex flex-wrap items-start gap-2">
      <p className="min-w-48 flex-1">Meanwhile a colleague {children}.</p>
      <Button size="small" className="text-ink" onClick={() => onSettle("mine")}>
        Keep mine
      </Button>
      <Button size="small" className="text-ink" onClick={() => onSettle("theirs")}>
        Take theirs
      </Button>
    </div>
  </Notice>
);
