"use client";

import { useEffect } from "react";
import { signInByLinkAction } from "@/app/actions/auth";
import { withPrefix } from "../data/api";
import { useAction } from "../data/use-action";
import { ButtonLink } from "../ui/button";
import { ErrorNotice } from "../ui/notice";
import { Loading } from "../ui/progress";

/** The page's script spends the link, so that a mere preview of the address does not. */
export function LinkSignIn({ token }: { token: string }) {
  const { mutate, error } = useAction(signInByLinkAction, () => location.replace(withPrefix("/")));
  useEffect(() => mutate({ token }), [mutate, token]);
  if (!error) return <Loading>Signing you in…</Loading>;
  return (
    <>
      <ErrorNotice error={error} />
      <p className="text-muted">
        On the server, <code className="font-mono text-xs">npx markbook sign-in-link</code> prints a
        new one.
      </p>
      <ButtonLink href="/sign-in">Sign in with a password</ButtonLink>
    </>
  );
}
