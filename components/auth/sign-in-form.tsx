"use client";

import { signInAction } from "@/app/actions/auth";
import { withPrefix } from "../data/api";
import { useAction } from "../data/use-action";
import { Button } from "../ui/button";
import { Form, TextField } from "../ui/field";
import { ErrorNotice } from "../ui/notice";

export function SignInForm({ next }: { next: string }) {
  const signIn = useAction(signInAction, () => location.assign(withPrefix(next)));
  return (
    <Form
      onSubmit={(field) => signIn.mutate({ login: field("login"), password: field("password") })}
    >
      <TextField
        label="Email or username"
        name="login"
        autoComplete="username"
        autoCapitalize="none"
        required
        autoFocus
      />
      <TextField
        label="Password"
        name="password"
        type="password"
        autoComplete="current-password"
        required
      />
      <ErrorNotice error={signIn.error} />
      <Button type="submit" variant="primary" busy={signIn.isPending || signIn.isSuccess}>
        Sign in
      </Button>
    </Form>
  );
}
