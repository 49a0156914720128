import type { Props } from "@/app/_server/page";
import { LinkSignIn } from "@/components/auth/link-sign-in";
import { EntryCard } from "@/components/shell/entry-card";

export const metadata = { title: "Sign in" };

export default async function LinkPage({ params }: Props<"token">) {
  return (
    <EntryCard title="Sign in">
      <LinkSignIn token={(await params).token} />
    </EntryCard>
  );
}
