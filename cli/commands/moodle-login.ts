import { Command } from "commander";
import { openClient } from "@/lib/integrations/moodle/live/client";
import { logIn, pastedToken, ssoAddress } from "@/lib/integrations/moodle/live/log-in";
import { findUrl, withUrlOption } from "../moodle-site";
import { cacheToken, tokenFile } from "../moodle-token";
import { printProgress, printResult, printWarning } from "../output";
import { openPrompt } from "../prompt";

type Options = { url?: string; sso?: boolean };

async function askForToken(url: string, { sso }: Options): Promise<string> {
  using prompt = openPrompt();
  if (!sso) {
    printProgress(`Logging in to ${url}`);
    const username = (await prompt.ask("Username")).trim();
    return await logIn(url, { username, password: await prompt.ask("Password", { secret: true }) });
  }
  printProgress(`Sign in at ${url}/user/managetoken.php`);
  printProgress('and copy the key of "Moodle mobile web service". If none is shown, sign in at');
  printProgress(ssoAddress(url));
  printProgress("and copy the address of the link that launches the app.");
  return pastedToken(await prompt.ask("Token or link", { secret: true }));
}

async function login(options: Options): Promise<void> {
  const { url, sources } = await findUrl(options);
  if (sources.cached && sources.cached.url !== url) {
    printWarning(`Your last login was to another site, ${sources.cached.url}. This replaces it.`);
  }
  const token = await askForToken(url, options);
  const { fullname, username } = await openClient({ url, token }).siteInfo();
  await cacheToken({ url, token, fullname });
  printResult(`Logged in as ${fullname}${username ? ` (${username})` : ""}`);
  printProgress(`The token is saved in ${tokenFile()}.`);
}

export const moodleLoginCommand = withUrlOption(new Command("login"))
  .description("get a token from Moodle, and save it for the other commands")
  .option("--sso", "paste a token, for a site with single sign-on")
  .action(login);
