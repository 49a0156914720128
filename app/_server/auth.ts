import NextAuth from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { cache } from "react";
import type { z } from "zod";
import { type Actor, findActor } from "@/lib/auth/actor";
import { hashToken } from "@/lib/auth/secrets";
import { sessionSecret } from "@/lib/auth/session-secret";
import {
  linkCredentials,
  passwordCredentials,
  signInWithLink,
  signInWithPassword,
} from "@/lib/auth/sign-in";
import { settings } from "@/lib/settings";

const provider = <T>(
  id: string,
  schema: z.ZodType<T>,
  prove: (given: T) => Promise<string | undefined>,
) =>
  Credentials({
    id,
    async authorize(credentials) {
      const given = schema.safeParse(credentials);
      const userId = given.success ? await prove(given.data) : undefined;
      return userId ? { id: userId } : null;
    },
  });

export const { handlers, auth, signIn, signOut } = NextAuth(() => {
  const { basePath } = settings();
  const secret = sessionSecret();
  // Cookies ignore ports, so each installation names its own.
  const name = `markbook.session.${hashToken(secret).slice(0, 8)}`;
  return {
    secret,
    trustHost: true,
    basePath: `${basePath}/api/auth`,
    pages: { signIn: `${basePath}/sign-in` },
    cookies: { sessionToken: { name, options: { path: basePath || "/" } } },
    providers: [
      provider("password", passwordCredentials, signInWithPassword),
      provider("link", linkCredentials, signInWithLink),
    ],
    callbacks: {
      session: ({ session, token }) => ({ ...session, user: { id: token.sub } }),
    },
    logger: {
      error(error) {
        // A mistyped password, or a cookie from before the data folder was replaced, is no fault.
        const expected =
          "type" in error && /^(CredentialsSignin|JWTSessionError)$/.test(String(error.type));
        if (!expected) console.error(error);
      },
    },
  };
});

/** The cookie holds only an id, so a change of role takes effect on the next request. */
export const currentActor = cache(async (): Promise<Actor | undefined> => {
  const userId = (await auth())?.user?.id;
  return userId ? findActor(userId) : undefined;
});
