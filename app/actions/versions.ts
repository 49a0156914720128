"use server";

import { applyProposal, applyProposalInput } from "@/lib/versions/apply-proposal";
import {
  discardProposal,
  replaceQuestion,
  replaceQuestionInput,
  retryProposal,
  retryProposalInput,
  stopTrials,
} from "@/lib/versions/manage-proposal";
import { proposeUpload, proposeUploadInput } from "@/lib/versions/propose-upload";
import { rollBack, rollBackInput } from "@/lib/versions/roll-back";
import { proposalInput } from "@/lib/versions/with-proposal";
import { action } from "../_server/action";

export const proposeUploadAction = action(proposeUploadInput, proposeUpload);
export const rollBackAction = action(rollBackInput, rollBack);
export const replaceQuestionAction = action(replaceQuestionInput, replaceQuestion);
export const stopTrialsAction = action(proposalInput, stopTrials);
export const retryProposalAction = action(retryProposalInput, retryProposal);
export const applyProposalAction = action(applyProposalInput, applyProposal);
export const discardProposalAction = action(proposalInput, discardProposal);
