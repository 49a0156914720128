import type { Answer } from "@/app/_server/action";
import type { Failure } from "@/app/_server/failure";

/** Next adds the URL prefix to its own links only. */
export const withPrefix = (path: string): string => `${process.env.BASE_PATH}${path}`;

export const apiUrl = (path: string): string => withPrefix(`/api/v1${path}`);

export class RequestFailed extends Error {
  readonly code: Failure["code"] | "offline";

  constructor(failure?: Failure) {
    super(failure?.message ?? "The server cannot be reached.");
    this.code = failure?.code ?? "offline";
  }

  /** The same request may work later. */
  get passing(): boolean {
    return ["offline", "internal", "signed_out"].includes(this.code);
  }
}

const offline = (): never => {
  throw new RequestFailed();
};

export async function getJson<T>(path: string, init?: RequestInit): Promise<T> {
  const response = await fetch(apiUrl(path), init).catch(offline);
  const body = await response.json().catch(offline);
  if (!response.ok) throw new RequestFailed(body.error);
  return body;
}

/** Gives a server action's data, or throws its failure. */
export async function unwrap<T>(pending: Promise<Answer<T>>): Promise<T> {
  const answer = await pending.catch(offline);
  if ("error" in answer) throw new RequestFailed(answer.error);
  return answer.data;
}
