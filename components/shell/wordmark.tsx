import { Check } from "lucide-react";

export const Logo = () => (
  <span className="grid size-6 shrink-0 place-items-center rounded-md bg-accent text-on-accent">
    <Check size={15} strokeWidth={3} />
  </span>
);

export const Wordmark = () => (
  <span className="flex items-center gap-2 text-base font-semibold tracking-tight">
    <Logo />
    Markbook
  </span>
);
