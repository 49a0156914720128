"use server";

import { z } from "zod";
import { checkRelease } from "@/lib/release-run/checks";
import {
  chooseDialect,
  chooseDialectInput,
  editCell,
  editCellInput,
  setPoints,
  setPointsInput,
} from "@/lib/sources/edit-source";
import { action } from "../_server/action";

export const editCellAction = action(editCellInput, editCell);
export const setPointsAction = action(setPointsInput, setPoints);
export const chooseDialectAction = action(chooseDialectInput, chooseDialect);
export const checkReleaseAction = action(z.uuid(), checkRelease);
