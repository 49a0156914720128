import { redirect } from "next/navigation";
import { SignInForm } from "@/components/auth/sign-in-form";
import { EntryCard } from "@/components/shell/entry-card";
import { currentActor } from "../_server/auth";
import type { Props } from "../_server/page";

export const metadata = { title: "Sign in" };

export default async function SignInPage({ searchParams }: Props) {
  const { invitation } = await searchParams;
  const next =
    typeof invitation === "string" ? `/invitation/${encodeURIComponent(invitation)}` : "/";
  if (await currentActor()) redirect(next);
  return (
    <EntryCard title="Sign in">
      <SignInForm next={next} />
      <p className="text-xs text-muted">
        No account, or no password? Ask your instructor for an invitation link.
      </p>
    </EntryCard>
  );
}
