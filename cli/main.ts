import { Command } from "commander";
import { UserError } from "@/lib/errors";
import { SandboxUnavailable } from "@/lib/execution/types";
import manifest from "../package.json" with { type: "json" };
import { autogradeCommand } from "./commands/autograde";
import { doctorCommand } from "./commands/doctor";
import { feedbackCommand } from "./commands/feedback";
import { generateCommand } from "./commands/generate";
import { moodleExportCommand } from "./commands/moodle-export";
import { serveCommand } from "./commands/serve";
import { signInLinkCommand } from "./commands/sign-in-link";
import { workerCommand } from "./commands/worker";
import { printFailure } from "./output";
import { Interrupted } from "./session";

const program = new Command("markbook")
  .description(manifest.description)
  .version(manifest.version)
  .addCommand(serveCommand)
  .addCommand(workerCommand)
  .addCommand(doctorCommand)
  .addCommand(generateCommand)
  .addCommand(autogradeCommand)
  .addCommand(feedbackCommand)
  .addCommand(new Command("moodle").description("work with Moodle").addCommand(moodleExportCommand))
  .addCommand(signInLinkCommand);

/** A full disk or a missing file is the user's to fix, and a stack trace would not help them. */
const speaksForItself = (error: unknown): error is Error =>
  error instanceof UserError ||
  error instanceof SandboxUnavailable ||
  (error instanceof Error && "syscall" in error);

// A reader that stops early, such as `head`, must not keep us from cleaning up.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = error instanceof Interrupted ? 130 : 1;
  if (speaksForItself(error)) printFailure(error.message);
  else if (!(error instanceof Interrupted)) console.error(error);
}
// The channel from the launcher would keep the process alive.
process.stdout.write("", () => process.stderr.write("", () => process.exit()));
