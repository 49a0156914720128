import { Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import type { Answer } from "@/app/_server/action";
import { useAction } from "../data/use-action";
import { Button } from "../ui/button";
import { ConfirmDialog } from "../ui/dialog";

type Props = {
  row: { id: string; name: string };
  onEdit: () => void;
  deleteAction: (id: string) => Promise<Answer<void>>;
  /** What deleting it will do. */
  children: ReactNode;
};

export function RowActions({ row: { id, name }, onEdit, deleteAction, children }: Props) {
  const router = useRouter();
  const [deleting, setDeleting] = useState(false);
  const remove = useAction(deleteAction, () => router.refresh());
  function close() {
    setDeleting(false);
    remove.reset();
  }
  return (
    <div className="ml-auto flex shrink-0 gap-1">
      <Button size="small" aria-label={`Edit ${name}`} onClick={onEdit}>
        Edit
      </Button>
      <Button
        size="small"
        variant="quiet"
        icon={Trash2}
        aria-label={`Delete ${name}`}
        onClick={() => setDeleting(true)}
      />
      {deleting && (
        <ConfirmDialog
          danger
          title={`Delete ${name}?`}
          confirm="Delete"
          request={remove}
          onConfirm={() => remove.mutate(id)}
          onClose={close}
        >
          <p>{children}</p>
        </ConfirmDialog>
      )}
    </div>
  );
}
