import "katex/dist/katex.min.css";
import "@/lib/render/theme.css";
import "./globals.css";
import "@/lib/render/notebook.css";
import "@/lib/render/feedback.css";
import type { Metadata } from "next";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { QueryProvider } from "@/components/data/query-provider";
import { DraftsProvider } from "@/components/grading/saving/drafts-context";
import { THEME_COOKIE } from "@/components/shell/theme";

export const metadata: Metadata = { title: { default: "Markbook", template: "%s · Markbook" } };

// A page rendered at build time would have the URL prefix's placeholder baked into it.
export const dynamic = "force-dynamic";

export default async function RootLayout({ children }: { children: ReactNode }) {
  const theme = (await cookies()).get(THEME_COOKIE)?.value;
  return (
    <html lang="en" data-theme={theme === "light" || theme === "dark" ? theme : undefined}>
      <body className="flex min-h-dvh flex-col has-data-fills-window:h-dvh">
        <QueryProvider>
          <DraftsProvider>{children}</DraftsProvider>
        </QueryProvider>
      </body>
    </html>
  );
}
