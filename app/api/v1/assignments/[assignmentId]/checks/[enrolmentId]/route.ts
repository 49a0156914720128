import { z } from "zod";
import { route } from "@/app/_server/route";
import { getOwnCheck } from "@/lib/checks/get-own-check";
import { checkInput } from "@/lib/checks/standing";
import { ownFilesInput } from "@/lib/hand-in/own-files";

const uploadIds = z
  .string()
  .transform((list) => list.split(","))
  .pipe(ownFilesInput.shape.uploadIds)
  .optional();

export const GET = route(checkInput.extend({ uploadIds }), getOwnCheck);
