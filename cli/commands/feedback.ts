import { Command } from "commander";
import { exportFeedback } from "@/lib/feedback/export-feedback";
import { forAssignment } from "../options";
import { writeForClass } from "../write-for-class";

export const feedbackCommand = forAssignment(new Command("feedback"))
  .description("write each student's feedback as DIR/<student>.html")
  .requiredOption("-o, --output <DIR>", "where to write")
  .action(writeForClass(exportFeedback));
