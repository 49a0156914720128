"use client";

import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { type ReactNode, useEffect, useState } from "react";
import { RequestFailed } from "./api";
import { holdNewsWhilePressed } from "./hold-news";

// The server is often this very machine, so "offline" to the browser is no reason to wait.
const networkMode = "always";
const retry = (failures: number, error: Error) =>
  failures < 2 && error instanceof RequestFailed && error.passing;

export function QueryProvider({ children }: { children: ReactNode }) {
  const [client] = useState(
    () =>
      new QueryClient({
        defaultOptions: {
          queries: { networkMode, retry, refetchOnReconnect: true },
          mutations: { networkMode },
        },
      }),
  );
  useEffect(holdNewsWhilePressed, []);
  return <QueryClientProvider client={client}>{children}</QueryClientProvider>;
}
