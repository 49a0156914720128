"use server";

import { AuthError } from "next-auth";
import { z } from "zod";
import {
  acceptInvitation,
  register,
  registerInput,
  tokenSchema,
} from "@/lib/auth/accept-invitation";
import { updateAccount, updateAccountInput } from "@/lib/auth/account";
import { linkCredentials, passwordCredentials } from "@/lib/auth/sign-in";
import { UserError } from "@/lib/errors";
import { action, publicAction } from "../_server/action";
import { signIn, signOut } from "../_server/auth";

async function startSession(provider: string, credentials: object, refusal: string) {
  try {
    await signIn(provider, { ...credentials, redirect: false, redirectTo: "/" });
  } catch (error) {
    if (error instanceof AuthError && error.type === "CredentialsSignin")
      throw new UserError(refusal);
    throw error;
  }
}

const withPassword = (credentials: z.output<typeof passwordCredentials>) =>
  startSession("password", credentials, "That sign-in name and password do not match.");

export const signInAction = publicAction(passwordCredentials, withPassword);

export const signInByLinkAction = publicAction(linkCredentials, (credentials) =>
  startSession("link", credentials, "This link has been used or has expired."),
);

export const registerAction = publicAction(registerInput, async (input) => {
  const joined = await register(input);
  await withPassword({ login: input.login, password: input.password });
  return joined;
});

export const signOutAction = publicAction(z.void(), async () => {
  await signOut({ redirect: false, redirectTo: "/" });
});

export const acceptInvitationAction = action(tokenSchema, acceptInvitation);
export const updateAccountAction = action(updateAccountInput, updateAccount);
