import clsx from "clsx";
import { X } from "lucide-react";
import { type DragEvent, type PointerEvent, type ReactNode, useEffect, useId, useRef } from "react";
import { Button } from "./button";
import { ErrorNotice } from "./notice";

type Props = {
  title: string;
  wide?: boolean;
  onClose: () => void;
  /** Buttons that stay in view while the content scrolls. */
  footer?: ReactNode;
  children: ReactNode;
};

/** A file that misses a dialog's drop zone must not reach the page, or be opened by the browser. */
function swallow(event: DragEvent): void {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  event.stopPropagation();
}

/** A notice that comes or goes in the middle of a click would move the button from under it. */
function holdStill({ currentTarget }: PointerEvent): void {
  const dialog = currentTarget.closest("dialog");
  if (!dialog) return;
  dialog.style.height = `${dialog.getBoundingClientRect().height}px`;
  const done = new AbortController();
  for (const end of ["pointerup", "pointercancel"]) {
    const letGo = () => {
      done.abort();
      setTimeout(() => dialog.style.removeProperty("height"));
    };
    window.addEventListener(end, letGo, { signal: done.signal });
  }
}

/** Open for as long as it is rendered. */
export function Dialog({ title, wide, onClose, footer, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>("form :is(input, select)")?.focus();
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return (
    <dialog
      ref={dialog}
      aria-labelledby={titleId}
      onClose={onClose}
      onDragOver={swallow}
      onDrop={swallow}
      className={clsx(
        "card mx-auto mt-[7dvh] max-h-[86dvh] w-[calc(100%-1.5rem)] flex-col text-left text-ink shadow-2xl backdrop:bg-[#0007] open:flex",
        wide ? "max-w-4xl" : "max-w-lg",
      )}
    >
      <div className="flex items-center justify-between gap-3 border-b py-2.5 pr-3 pl-5">
        <h2 id={titleId} className="truncate text-base font-semibold">
          {title}
        </h2>
        <Button variant="quiet" icon={X} aria-label="Close" onClick={onClose} />
      </div>
      <div className="flex min-h-0 grow flex-col gap-3 overflow-auto p-5 *:shrink-0">
        {children}
      </div>
      {footer && (
        <div
          onPointerDown={holdStill}
          className="flex flex-wrap items-center justify-end gap-2 border-t px-5 py-3"
        >
          {footer}
        </div>
      )}
    </dialog>
  );
}

type ConfirmProps = Pick<Props, "title" | "onClose" | "children"> & {
  confirm: string;
  danger?: boolean;
  request: { isPending: boolean; error: Error | null };
  onConfirm: () => void;
};

export function ConfirmDialog({
  confirm,
  danger,
  request,
  onConfirm,
  children,
  ...dialog
}: ConfirmProps) {
  const footer = (
    <>
      <Button onClick={dialog.onClose}>Cancel</Button>
      <Button variant={danger ? "danger" : "primary"} busy={request.isPending} onClick={onConfirm}>
        {confirm}
      </Button>
    </>
  );
  return (
    <Dialog {...dialog} footer={footer}>
      {children}
      <ErrorNotice error={request.error} />
    </Dialog>
  );
}
