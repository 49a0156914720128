"use client";

import { Plus } from "lucide-react";
import { useState } from "react";
import { deleteGroupAction, saveGroupAction } from "@/app/actions/admin";
import type { Catalogue } from "@/lib/profiles/get-catalogue";
import { plural } from "@/lib/text/words";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Form, TextArea, TextField } from "../ui/field";
import { ErrorNotice } from "../ui/notice";
import { RowActions } from "./row-actions";
import { Nothing, Section } from "./section";
import { linesOf, useSave } from "./use-save";

type Group = Catalogue["groups"][number];
type DialogProps = { group?: Group; instructors: Catalogue["instructors"]; onClose: () => void };

function GroupDialog({ group, instructors, onClose }: DialogProps) {
  const save = useSave(saveGroupAction, onClose);
  const [typed, setTyped] = useState(group?.members.map(({ login }) => login).join("\n") ?? "");
  const logins = linesOf(typed);
  const others = instructors.filter(({ login }) => !logins.includes(login));
  return (
    <Dialog title={group ? `Edit ${group.name}` : "New group"} onClose={onClose}>
      <Form onSubmit={(field) => save.mutate({ id: group?.id, name: field("name"), logins })}>
        <TextField
          label="Name"
          name="name"
          defaultValue={group?.name}
          autoComplete="off"
          required
        />
        <TextArea
          label="Members"
          hint="The email address or username that each signs in with, one on each line."
          rows={6}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        {others.length > 0 && (
          <fieldset className="min-w-0">
            <legend className="mb-1 font-medium">Add an instructor</legend>
            <div className="flex max-h-28 flex-wrap gap-1.5 overflow-auto">
              {others.map(({ login, name }) => (
                <Button
                  key={login}
                  size="small"
                  icon={Plus}
                  title={login}
                  onClick={() => setTyped([...logins, login].join("\n"))}
                >
                  {name}
                </Button>
              ))}
            </div>
          </fieldset>
        )}
        <ErrorNotice error={save.error} />
        <Button type="submit" variant="primary" className="self-end" busy={save.isPending}>
          Save
        </Button>
      </Form>
    </Dialog>
  );
}

const SHOWN_MEMBERS = 5;

function membersOf({ members }: Group): string {
  if (members.length > SHOWN_MEMBERS) return plural(members.length, "member");
  return members.map(({ name }) => name).join(", ") || "No members";
}

export function GroupList({ catalogue: { groups, instructors } }: { catalogue: Catalogue }) {
  const [editing, setEditing] = useState<{ group?: Group }>();
  const add = (
    <Button icon={Plus} onClick={() => setEditing({})}>
      New group
    </Button>
  );
  return (
    <Section title="Groups" action={add}>
      {groups.length === 0 && (
        <Nothing>
          A profile can be limited to the instructors in a group. There are none yet.
        </Nothing>
      )}
      <ul aria-label="Groups" className="card divide-y empty:hidden">
        {groups.map((group) => (
          <li key={group.id} className="flex items-center gap-3 py-2 pr-2.5 pl-4">
            <p className="min-w-0 wrap-anywhere">
              <span className="mr-2 font-semibold">{group.name}</span>{" "}
              <span className="text-muted">{membersOf(group)}</span>
            </p>
            <RowActions
              row={group}
              onEdit={() => setEditing({ group })}
              deleteAction={deleteGroupAction}
            >
              Its members keep their accounts. A course that has a profile only through this group
              keeps its marks, and must pick another profile before it runs anything more.
            </RowActions>
          </li>
        ))}
      </ul>
      {editing && (
        <GroupDialog {...editing} instructors={instructors} onClose={() => setEditing(undefined)} />
      )}
    </Section>
  );
}
