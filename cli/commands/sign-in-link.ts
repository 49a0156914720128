import { Command } from "commander";
import { ADMIN_LOGIN, createSignInLink } from "@/lib/auth/create-sign-in-link";
import { settings } from "@/lib/settings";
import { loginSchema } from "@/lib/text/schemas";
import { parsedBy } from "../options";
import { printResult } from "../output";
import { withoutFiles } from "../session";
import { urlOf } from "../web-server";

export const signInLinkCommand = new Command("sign-in-link")
  .description("print a link that signs an account in once")
  .argument(
    "[login]",
    "the account's email address or username",
    parsedBy(loginSchema),
    ADMIN_LOGIN,
  )
  .action((login: string) =>
    withoutFiles(async ({ actor }) => {
      printResult(urlOf(settings()) + (await createSignInLink(actor, login)));
    }),
  );
