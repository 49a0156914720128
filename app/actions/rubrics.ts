"use server";

import {
  deleteComment,
  deleteCommentInput,
  saveComment,
  saveCommentInput,
} from "@/lib/comments/bank";
import {
  addRubricItem,
  addRubricItemInput,
  editRubric,
  editRubricInput,
} from "@/lib/rubrics/edit-rubric";
import { action } from "../_server/action";

export const addRubricItemAction = action(addRubricItemInput, addRubricItem);
export const editRubricAction = action(editRubricInput, editRubric);
export const saveCommentAction = action(saveCommentInput, saveComment);
export const deleteCommentAction = action(deleteCommentInput, deleteComment);
