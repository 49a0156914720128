import type { ReactNode } from "react";
import type { useImport } from "../data/use-import";
import { Button } from "./button";
import { Dialog } from "./dialog";
import { ErrorNotice } from "./notice";
import { Loading } from "./progress";

type Props = {
  title: string;
  state: Omit<ReturnType<typeof useImport>, "report">;
  /** What takes the files. It goes once the import is done. */
  picker: ReactNode;
  confirm: string;
  /** There is something in the preview to import. */
  useful: boolean;
  options?: ReactNode;
  onClose: () => void;
  children: ReactNode;
};

/** Files, then what will happen to them, then what did. */
export function ImportDialog({
  title,
  state,
  picker,
  confirm,
  useful,
  options,
  onClose,
  children,
}: Props) {
  const footer = state.done ? (
    <Button key="done" autoFocus variant="primary" onClick={onClose}>
      Done
    </Button>
  ) : (
    <>
      <div className="mr-auto">
        {state.checking ? <Loading>Reading the files…</Loading> : options}
      </div>
      <Button onClick={onClose}>Cancel</Button>
      <Button
        variant="primary"
        disabled={!state.ready || !useful}
        busy={state.importing}
        onClick={state.confirm}
      >
        {confirm}
      </Button>
    </>
  );
  return (
    <Dialog wide title={title} footer={footer} onClose={onClose}>
      {!state.done && picker}
      <ErrorNotice error={state.error} />
      {children}
    </Dialog>
  );
}
