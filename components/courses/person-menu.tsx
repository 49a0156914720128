import { Link2, Link2Off, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { removePersonAction, withdrawAccessAction } from "@/app/actions/courses";
import { useAction } from "../data/use-action";
import { ConfirmDialog } from "../ui/dialog";
import { Menu, MenuItem } from "../ui/menu";
import { InvitationDialog } from "./invitation-dialog";

type Props = { person: { id: string; name: string; joined: boolean }; onRemoved: () => void };

export function PersonMenu({ person: { id, name, joined }, onRemoved }: Props) {
  const router = useRouter();
  const [open, setOpen] = useState<"invite" | "withdraw" | "remove">();
  const close = () => setOpen(undefined);
  const remove = useAction(removePersonAction, onRemoved);
  const withdraw = useAction(withdrawAccessAction, () => {
    close();
    router.refresh();
  });
  return (
    <>
      <Menu label={`Access for ${name}`}>
        {!joined && (
          <MenuItem icon={Link2} onSelect={() => setOpen("invite")}>
            Make an invitation link
          </MenuItem>
        )}
        <MenuItem icon={Link2Off} onSelect={() => setOpen("withdraw")}>
          Withdraw access
        </MenuItem>
        <MenuItem icon={Trash2} onSelect={() => setOpen("remove")}>
          Remove from the course
        </MenuItem>
      </Menu>
      {open === "invite" && <InvitationDialog enrolmentId={id} onClose={close} />}
      {open === "withdraw" && (
        <ConfirmDialog
          danger
          title={`Withdraw ${name}'s access?`}
          confirm="Withdraw"
          request={withdraw}
          onConfirm={() => withdraw.mutate(id)}
          onClose={close}
        >
          <p>
            Their account and any links sent to them stop opening this course. Their work and marks
            stay, and you can invite them again.
          </p>
        </ConfirmDialog>
      )}
      {open === "remove" && (
        <ConfirmDialog
          danger
          title={`Remove ${name}?`}
          confirm="Remove"
          request={remove}
          onConfirm={() => remove.mutate(id)}
          onClose={close}
        >
          <p>They leave the course. Someone who has handed in work cannot be removed.</p>
        </ConfirmDialog>
      )}
    </>
  );
}
