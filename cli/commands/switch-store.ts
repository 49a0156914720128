import { Command } from "commander";
import { switchStore } from "@/lib/storage/switch";
import { plural } from "@/lib/text/words";
import { printResult } from "../output";
import { withoutFiles } from "../session";

export const switchStoreCommand = new Command("switch-store")
  .description(
    "copy the data folder's files to the store in the settings, and use that from now on",
  )
  .option("--force", "switch even though the database's files cannot be found", false)
  .action(({ force }: { force: boolean }) =>
    withoutFiles(async ({ signal }) => {
      const { store, copied } = await switchStore({ force, signal });
      printResult(`Copied ${plural(copied, "file")}. This database now uses ${store}.`);
    }),
  );
