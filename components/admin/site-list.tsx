"use client";

import { Plus } from "lucide-react";
import { useState } from "react";
import { allowSiteAction, withdrawSiteAction } from "@/app/actions/lms";
import { LMS_KINDS, LMS_NAMES } from "@/lib/integrations/lms/names";
import type { LmsKind } from "@/lib/integrations/lms/types";
import type { Sites } from "@/lib/lms/connection/sites";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { ConfirmDialog, Dialog } from "../ui/dialog";
import { Form, SelectField, TextField } from "../ui/field";
import { ErrorNotice, Notice } from "../ui/notice";
import { Nothing, Section } from "./section";
import { useSave } from "./use-save";

function AllowDialog({ onClose }: { onClose: () => void }) {
  const allow = useSave(allowSiteAction, onClose);
  return (
    <Dialog title="Allow a site" onClose={onClose}>
      <Form
        onSubmit={(field) => allow.mutate({ kind: field("kind") as LmsKind, url: field("url") })}
      >
        <SelectField label="LMS" name="kind">
          {LMS_KINDS.map((kind) => (
            <option key={kind} value={kind}>
              {LMS_NAMES[kind]}
            </option>
          ))}
        </SelectField>
        <TextField
          label="Address"
          name="url"
          inputMode="url"
          placeholder="https://lms.example.edu"
          hint="Instructors' tokens, and students' grades and feedback, will be sent there."
          autoComplete="off"
          required
        />
        <ErrorNotice error={allow.error} />
        <Button type="submit" variant="primary" className="self-end" busy={allow.isPending}>
          Allow
        </Button>
      </Form>
    </Dialog>
  );
}

function SiteRow({ site: { id, kind, url, allowed, courses } }: { site: Sites["sites"][number] }) {
  const [asking, setAsking] = useState(false);
  const close = () => setAsking(false);
  const withdraw = useSave(withdrawSiteAction, close);
  const allow = useSave(allowSiteAction, close);
  return (
    <li className="flex items-center gap-3 py-2 pr-2.5 pl-4">
      <div className="min-w-0 flex-1 wrap-anywhere">
        <span className="mr-2 font-semibold">{url}</span>
        {!allowed && <Badge tone="warn">Withdrawn</Badge>}
        <p className="text-muted">
          {LMS_NAMES[kind]} · {courses.length > 0 ? `Used by ${courses.join(", ")}` : "Not in use"}
        </p>
        <ErrorNotice error={allow.error} />
      </div>
      {allowed ? (
        <Button size="small" aria-label={`Withdraw ${url}`} onClick={() => setAsking(true)}>
          Withdraw
        </Button>
      ) : (
        <Button size="small" busy={allow.isPending} onClick={() => allow.mutate({ kind, url })}>
          Allow again
        </Button>
      )}
      {asking && (
        <ConfirmDialog
          danger
          title="Withdraw this site?"
          confirm="Withdraw"
          request={withdraw}
          onConfirm={() => withdraw.mutate(id)}
          onClose={close}
        >
          <p className="wrap-anywhere">
            Jobs for {url} stop, and it is not contacted again. Courses keep their links, which work
            again if you allow it again.
          </p>
        </ConfirmDialog>
      )}
    </li>
  );
}

export function SiteList({ sites, keyPlace }: Sites) {
  const [adding, setAdding] = useState(false);
  const add = (
    <Button icon={Plus} onClick={() => setAdding(true)}>
      Allow a site
    </Button>
  );
  return (
    <Section title="LMS sites" action={add}>
      {keyPlace === "database" && (
        <Notice tone="warn">
          The key to instructors' tokens is kept in the database, so whoever has a dump of it can
          read them. Set MARKBOOK_TOKEN_KEY to the same secret on every machine.
        </Notice>
      )}
      {sites.length === 0 && (
        <Nothing>
          Instructors can connect a course only to a Moodle or Canvas that is allowed here. There
          are none yet.
        </Nothing>
      )}
      <ul aria-label="Sites" className="card divide-y empty:hidden">
        {sites.map((site) => (
          <SiteRow key={site.id} site={site} />
        ))}
      </ul>
      {adding && <AllowDialog onClose={() => setAdding(false)} />}
    </Section>
  );
}
