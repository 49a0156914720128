"use client";

import { Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import type { listStaff } from "@/lib/courses/people";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { AddPersonDialog } from "./add-person-dialog";
import { PersonMenu } from "./person-menu";

export function StaffList({ staff }: { staff: Awaited<ReturnType<typeof listStaff>> }) {
  const router = useRouter();
  const [adding, setAdding] = useState(false);
  return (
    <section className="card divide-y">
      <div className="flex items-center justify-between px-5 py-3">
        <h2 className="text-base font-semibold">Staff</h2>
        <Button icon={Plus} onClick={() => setAdding(true)}>
          Add staff
        </Button>
      </div>
      {staff.length === 0 && (
        <p className="px-5 py-4 text-muted">Only administrators can open this course so far.</p>
      )}
      {staff.map((person) => (
        <div key={person.id} className="flex min-h-11 flex-wrap items-center gap-x-3 px-5 py-1.5">
          <span className="font-medium">{person.name}</span>
          <span className="text-muted">{person.isSelf ? "you" : person.email}</span>
          {!person.joined && <Badge>Not joined</Badge>}
          <span className="ml-auto text-muted capitalize">{person.role}</span>
          <div className="w-7">
            {!person.isSelf && <PersonMenu person={person} onRemoved={() => router.refresh()} />}
          </div>
        </div>
      ))}
      {adding && <AddPersonDialog staff onClose={() => setAdding(false)} />}
    </section>
  );
}
