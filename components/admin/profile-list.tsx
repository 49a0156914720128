"use client";

import { Cpu, Plus } from "lucide-react";
import { useState } from "react";
import { deleteProfileAction } from "@/app/actions/admin";
import type { Catalogue } from "@/lib/profiles/get-catalogue";
import { summariseProfile } from "@/lib/profiles/summary";
import { plural } from "@/lib/text/words";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Empty, PageHeader } from "../ui/page";
import { type ListedProfile, ProfileDialog } from "./profile-dialog";
import { RowActions } from "./row-actions";

function audienceOf(profile: ListedProfile, { courses, groups }: Catalogue): string {
  if (!profile.restricted) return "Open to every course";
  const names = [
    ...courses.filter(({ id }) => profile.courseIds.includes(id)).map(({ code }) => code),
    ...groups.filter(({ id }) => profile.groupIds.includes(id)).map(({ name }) => name),
  ];
  return names.length > 0 ? `Only for ${names.join(", ")}` : "Open to no course";
}

export function ProfileList({ catalogue }: { catalogue: Catalogue }) {
  const { profiles, workers } = catalogue;
  const [editing, setEditing] = useState<{ profile?: ListedProfile }>();
  const isServed = (pool: string) => workers.some(({ pools }) => pools.includes(pool));
  return (
    <>
      <PageHeader title="Profiles">
        <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
          New profile
        </Button>
      </PageHeader>
      {profiles.length === 0 && (
        <Empty icon={Cpu} title="No profiles yet">
          A profile gives an assignment extra packages or another kernel, more CPUs, the network or
          workers of its own. Instructors pick one in an assignment's settings.
        </Empty>
      )}
      <ul aria-label="Profiles" className="card divide-y empty:hidden">
        {profiles.map((profile) => (
          <li key={profile.id} className="flex items-start gap-3 py-3 pr-2.5 pl-4">
            <div className="flex min-w-0 flex-col gap-0.5 wrap-anywhere">
              <div className="flex flex-wrap items-center gap-x-2">
                <span className="font-semibold">{profile.name}</span>
                {profile.network && <Badge tone="warn">Network on</Badge>}
                {!isServed(profile.pool) && <Badge tone="warn">No worker</Badge>}
                <span className="text-muted">{profile.description}</span>
              </div>
              <p>{summariseProfile(profile)}</p>
              <p className="text-muted">
                {audienceOf(profile, catalogue)} · used by{" "}
                {plural(profile.assignmentCount, "assignment")}
              </p>
            </div>
            <RowActions
              row={profile}
              onEdit={() => setEditing({ profile })}
              deleteAction={deleteProfileAction}
            >
              Only a profile that no assignment uses can be deleted. Marks made with it are kept.
            </RowActions>
          </li>
        ))}
      </ul>
      {editing && (
        <ProfileDialog {...editing} catalogue={catalogue} onClose={() => setEditing(undefined)} />
      )}
    </>
  );
}
