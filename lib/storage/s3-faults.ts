import { S3ServiceException } from "@aws-sdk/client-s3";
import { messageOf } from "@/lib/errors";
import { StoreError } from "./content";

const WRONG_KEYS = "refused the keys. Check AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY";
const WRONG_TOKEN = "refused AWS_SESSION_TOKEN, which may have expired";
const WRONG_REGION = "is in another region. Check AWS_REGION";

const EXPLANATIONS: Record<string, string> = {
  NoSuchBucket: "does not exist. Create the bucket, or correct MARKBOOK_S3_URL",
  InvalidAccessKeyId: WRONG_KEYS,
  SignatureDoesNotMatch: WRONG_KEYS,
  ExpiredToken: WRONG_TOKEN,
  InvalidToken: WRONG_TOKEN,
  RequestTimeTooSkewed: "refused this machine's clock. Set it right",
  AuthorizationHeaderMalformed: WRONG_REGION,
  301: WRONG_REGION,
  403: `${WRONG_KEYS}, and that they allow s3:GetObject, s3:PutObject and s3:ListBucket`,
};

export function statusOf(error: unknown): number | undefined {
  if (!(error instanceof Error && "$metadata" in error)) return undefined;
  return (error.$metadata as S3ServiceException["$metadata"] | undefined)?.httpStatusCode;
}

function describe(error: unknown, hash: string): string {
  const status = statusOf(error);
  if (status === undefined) {
    // A host with several addresses fails once for each, and has no message of its own.
    const reasons = (error instanceof AggregateError ? error.errors : [error]).map(messageOf);
    return `cannot be reached: ${reasons.join("; ")}`;
  }
  // The answer to a HEAD has no body, and so no code.
  const code = error instanceof S3ServiceException ? error.name.replace(/^Unknown.*/, "") : "";
  if (code === "NoSuchKey") return `has no file ${hash}`;
  const explanation = EXPLANATIONS[code] ?? EXPLANATIONS[status] ?? "failed a request";
  return `${explanation} (${`HTTP ${status} ${code}`.trim()})`;
}

/** The error is not kept as the cause: S3's answers quote the request, with its key and token. */
export const s3Fault = (storeName: string, hash: string, error: unknown): StoreError =>
  new StoreError(`The file store ${storeName} ${describe(error, hash)}.`);
