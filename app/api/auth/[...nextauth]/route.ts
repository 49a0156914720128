import type { NextRequest } from "next/server";
import { handlers } from "@/app/_server/auth";
import { settings } from "@/lib/settings";

/** Next takes the URL prefix off and calls every host localhost; next-auth needs the real address. */
async function asSent(request: Request): Promise<NextRequest> {
  const { method, headers } = request;
  const { pathname, search } = new URL(request.url);
  const origin = `${headers.get("x-forwarded-proto") ?? "http"}://${headers.get("x-forwarded-host") ?? headers.get("host")}`;
  const body = method === "POST" ? await request.text() : undefined;
  const url = origin + settings().basePath + pathname + search;
  return new Request(url, { method, headers, body }) as NextRequest;
}

export const GET = async (request: Request) => handlers.GET(await asSent(request));
export const POST = async (request: Request) => handlers.POST(await asSent(request));
