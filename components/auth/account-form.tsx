"use client";

import { useRouter } from "next/navigation";
import { updateAccountAction } from "@/app/actions/auth";
import { useAction } from "../data/use-action";
import { Button } from "../ui/button";
import { Form, TextField } from "../ui/field";
import { ErrorNotice, Notice } from "../ui/notice";

type Props = { login: string; name: string; hasPassword: boolean };

export function AccountForm({ login, name, hasPassword }: Props) {
  const router = useRouter();
  const update = useAction(updateAccountAction, () => router.refresh());
  const submit = (field: (name: string) => string) =>
    update.mutate({
      name: field("name"),
      currentPassword: field("current"),
      newPassword: field("new") || undefined,
    });
  return (
    <Form onSubmit={submit}>
      <TextField label="You sign in as" value={login} autoComplete="username" readOnly />
      <TextField label="Your name" name="name" defaultValue={name} autoComplete="name" required />
      {hasPassword && (
        <TextField
          label="Current password"
          hint="Needed only to change it."
          name="current"
          type="password"
          autoComplete="current-password"
        />
      )}
      <TextField
        label="New password"
        hint={
          hasPassword
            ? "At least 10 characters."
            : "You have none yet, so you can sign in only by link. At least 10 characters."
        }
        name="new"
        type="password"
        autoComplete="new-password"
        minLength={10}
      />
      <ErrorNotice error={update.error} />
      {update.isSuccess && <Notice tone="good">Saved.</Notice>}
      <Button type="submit" variant="primary" className="self-start" busy={update.isPending}>
        Save
      </Button>
    </Form>
  );
}
