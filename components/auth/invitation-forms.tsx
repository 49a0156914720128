"use client";

import { acceptInvitationAction, registerAction, signOutAction } from "@/app/actions/auth";
import { withPrefix } from "../data/api";
import { useAction } from "../data/use-action";
import { linksOf } from "../shell/links";
import { Button } from "../ui/button";
import { Form, TextField } from "../ui/field";
import { Link } from "../ui/link";
import { ErrorNotice } from "../ui/notice";

const enter = ({ courseId }: { courseId: string }) =>
  location.replace(withPrefix(linksOf(courseId).home));

export function RegisterForm({
  token,
  name,
  login,
}: {
  token: string;
  name: string;
  login: string;
}) {
  const register = useAction(registerAction, enter);
  return (
    <Form
      onSubmit={(field) =>
        register.mutate({
          token,
          name: field("name"),
          login: field("login"),
          password: field("password"),
        })
      }
    >
      <TextField label="Your name" name="name" defaultValue={name} autoComplete="name" required />
      <TextField
        label="Email or username"
        name="login"
        defaultValue={login}
        autoComplete="username"
        required
      />
      <TextField
        label="Choose a password"
        hint="At least 10 characters."
        name="password"
        type="password"
        autoComplete="new-password"
        minLength={10}
        required
        autoFocus
      />
      <ErrorNotice error={register.error} />
      <Button type="submit" variant="primary" busy={register.isPending || register.isSuccess}>
        Create account and join
      </Button>
      <Link className="link text-center" href={`/sign-in?invitation=${token}`}>
        I have an account already
      </Link>
    </Form>
  );
}

export function JoinForm({ token, userName }: { token: string; userName: string }) {
  const join = useAction(acceptInvitationAction, enter);
  const leave = useAction(signOutAction, () => location.reload());
  return (
    <>
      <p>You are signed in as {userName}.</p>
      <ErrorNotice error={join.error ?? leave.error} />
      <Button
        variant="primary"
        busy={join.isPending || join.isSuccess}
        onClick={() => join.mutate(token)}
      >
        Join with this account
      </Button>
      <Button onClick={() => leave.mutate()}>Use another account</Button>
    </>
  );
}
