import { Command } from "commander";
import { UserError } from "@/lib/errors";
import { SandboxUnavailable } from "@/lib/execution/types";
import { StoreError } from "@/lib/storage/content";
import manifest from "../package.json" with { type: "json" };
import { Interrupted } from "./interrupted";
import { printFailure } from "./output";

type Loaders = Record<string, () => Promise<Command>>;

/** Loading the commands that were not named would be a good part of a short one's time. */
async function withCommands(parent: Command, loaders: Loaders, typed?: string): Promise<Command> {
  const named = Object.entries(loaders).filter(([name]) => name === typed);
  for (const [, load] of named.length > 0 ? named : Object.entries(loaders)) {
    parent.addCommand(await load());
  }
  return parent;
}

const MOODLE_COMMANDS: Loaders = {
  login: async () => (await import("./commands/moodle-login")).moodleLoginCommand,
  fetch: async () => (await import("./commands/moodle-fetch")).moodleFetchCommand,
  submit: async () => (await import("./commands/moodle-submit")).moodleSubmitCommand,
  feedback: async () => (await import("./commands/moodle-feedback")).moodleFeedbackCommand,
  "fetch-submissions": async () =>
    (await import("./commands/moodle-fetch-submissions")).moodleFetchSubmissionsCommand,
  "upload-feedback": async () =>
    (await import("./commands/moodle-upload-feedback")).moodleUploadFeedbackCommand,
  export: async () => (await import("./commands/moodle-export")).moodleExportCommand,
};

const COMMANDS: Loaders = {
  serve: async () => (await import("./commands/serve")).serveCommand,
  worker: async () => (await import("./commands/worker")).workerCommand,
  doctor: async () => (await import("./commands/doctor")).doctorCommand,
  generate: async () => (await import("./commands/generate")).generateCommand,
  autograde: async () => (await import("./commands/autograde")).autogradeCommand,
  feedback: async () => (await import("./commands/feedback")).feedbackCommand,
  artefacts: async () => (await import("./commands/artefacts")).artefactsCommand,
  points: async () => (await import("./commands/points")).pointsCommand,
  similarity: async () => (await import("./commands/similarity")).similarityCommand,
  moodle: () =>
    withCommands(
      new Command("moodle").description("work with Moodle"),
      MOODLE_COMMANDS,
      process.argv[3],
    ),
  canvas: async () =>
    new Command("canvas")
      .description("work with Canvas")
      .addCommand((await import("./commands/canvas-export")).canvasExportCommand),
  "switch-store": async () => (await import("./commands/switch-store")).switchStoreCommand,
  "sign-in-link": async () => (await import("./commands/sign-in-link")).signInLinkCommand,
};

const program = new Command("markbook").description(manifest.description).version(manifest.version);
await withCommands(program, COMMANDS, process.argv[2]);

/** A full disk or a missing file is the user's to fix, and a stack trace would not help them. */
const speaksForItself = (error: unknown): error is Error =>
  error instanceof UserError ||
  error instanceof SandboxUnavailable ||
  error instanceof StoreError ||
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
