import { randomUUID } from "node:crypto";
import { applyProposal } from "@/lib/versions/apply-proposal";
import { getSourceChanges, getVersionFiles } from "@/lib/versions/get-source-changes";
import { getVersions } from "@/lib/versions/get-versions";
import {
  discardProposal,
  replaceQuestion,
  retryProposal,
  stopTrials,
} from "@/lib/versions/manage-proposal";
import { proposeUpload } from "@/lib/versions/propose-upload";
import { rollBack } from "@/lib/versions/roll-back";
import { type Ids, instructor, marker, type UseCase } from "./case";

export function useCases({ assignmentId, uploadId }: Ids): UseCase[] {
  const proposal = { assignmentId, proposalId: randomUUID() };
  return [
    marker(getVersions, assignmentId),
    marker(getSourceChanges, { assignmentId }),
    marker(getVersionFiles, { assignmentId }),
    instructor(proposeUpload, { assignmentId, uploadIds: [uploadId], preview: false }),
    instructor(rollBack, { assignmentId, number: 1 }),
    instructor(replaceQuestion, { ...proposal, removed: "why", added: null }),
    instructor(stopTrials, proposal),
    instructor(retryProposal, proposal),
    instructor(applyProposal, proposal),
    instructor(discardProposal, proposal),
  ];
}
