import { Command } from "commander";
import { exportArtefacts } from "@/lib/artefacts/export-artefacts";
import { forAssignment } from "../options";
import { writeForClass } from "../write-for-class";

export const artefactsCommand = forAssignment(new Command("artefacts"))
  .description("write each student's graded notebook, page, result, summary and code, for staff")
  .requiredOption("-o, --output <DIR>", "where to write")
  .action(writeForClass(exportArtefacts));
