"use server";

import {
  identifyAuthor,
  identifyAuthorInput,
  lookUpStudent,
  lookUpStudentInput,
} from "@/lib/anonymity/look-up";
import { action } from "../_server/action";

export const identifyAuthorAction = action(identifyAuthorInput, identifyAuthor);
export const lookUpStudentAction = action(lookUpStudentInput, lookUpStudent);
