import { z } from "zod";
import { route } from "@/app/_server/route";
import { UserError } from "@/lib/errors";
import { MAX_COMMENT_LENGTH } from "@/lib/marks/judgement";
import { renderMarkdown } from "@/lib/render/markdown";

const MAX_BYTES = 3 * MAX_COMMENT_LENGTH;

// A comment is too long for an address, and a server action would wait in line with the saves.
export const POST = route(z.object({}), async (_actor, _input, request) => {
  const fits = Number(request.headers.get("content-length") ?? Number.NaN) <= MAX_BYTES;
  const text = fits ? await request.text() : undefined;
  if (text === undefined || text.length > MAX_COMMENT_LENGTH) {
    throw new UserError("Keep a comment under 20,000 characters.", "too_large");
  }
  return { html: renderMarkdown(text) };
});
