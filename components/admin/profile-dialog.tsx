import { useState } from "react";
import { saveProfileAction } from "@/app/actions/admin";
import { DEFAULT_LIMITS } from "@/lib/assignments/limits";
import type { Catalogue } from "@/lib/profiles/get-catalogue";
import { NETWORK_WARNING } from "@/lib/profiles/summary";
import { plural } from "@/lib/text/words";
import { LimitFields, readLimits } from "../assignments/limit-fields";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Checkbox, Form, TextField } from "../ui/field";
import { ErrorNotice, Notice } from "../ui/notice";
import { type Audience, AudienceFields } from "./audience-fields";
import { RuntimeFields } from "./runtime-fields";
import { linesOf, useSave } from "./use-save";

export type ListedProfile = Catalogue["profiles"][number];

type Props = { profile?: ListedProfile; catalogue: Catalogue; onClose: () => void };

export function ProfileDialog({ profile, catalogue, onClose }: Props) {
  const save = useSave(saveProfileAction, onClose);
  const [network, setNetwork] = useState(profile?.network ?? false);
  const [audience, setAudience] = useState<Audience>({
    restricted: profile?.restricted ?? false,
    courseIds: profile?.courseIds ?? [],
    groupIds: profile?.groupIds ?? [],
  });
  const submit = (field: (name: string) => string) =>
    save.mutate({
      id: profile?.id,
      name: field("name"),
      description: field("description"),
      packages: linesOf(field("packages")),
      kernel: field("kernel") || null,
      pool: field("pool"),
      cpus: Number(field("cpus")),
      network,
      ...readLimits(field),
      ...audience,
    });
  return (
    <Dialog wide title={profile ? `Edit ${profile.name}` : "New profile"} onClose={onClose}>
      <Form onSubmit={submit}>
        <div className="grid gap-x-8 gap-y-3.5 md:grid-cols-2">
          <div className="flex min-w-0 flex-col gap-3.5">
            <TextField
              label="Name"
              name="name"
              defaultValue={profile?.name}
              autoComplete="off"
              required
            />
            <TextField
              label="Description"
              name="description"
              defaultValue={profile?.description}
              autoComplete="off"
            />
            <RuntimeFields profile={profile} workers={catalogue.workers} />
          </div>
          <div className="flex min-w-0 flex-col gap-3.5">
            <LimitFields limits={profile ?? DEFAULT_LIMITS}>
              Instructors may lower these for an assignment, and cannot raise them.
            </LimitFields>
            <Checkbox
              label="Give runs the network"
              checked={network}
              onChange={({ target }) => setNetwork(target.checked)}
            />
            {network && <Notice tone="warn">{NETWORK_WARNING}</Notice>}
            <AudienceFields {...catalogue} value={audience} onChange={setAudience} />
          </div>
        </div>
        <ErrorNotice error={save.error} />
        <div className="flex items-center justify-end gap-4">
          {profile && profile.assignmentCount > 0 && (
            <p className="mr-auto text-xs text-muted">
              Used by {plural(profile.assignmentCount, "assignment")}. A change to how it runs
              restarts unfinished runs. Marks stay until an instructor autogrades again.
            </p>
          )}
          <Button type="submit" variant="primary" busy={save.isPending}>
            Save
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
