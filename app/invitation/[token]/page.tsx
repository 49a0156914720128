import { currentActor } from "@/app/_server/auth";
import type { Props } from "@/app/_server/page";
import { JoinForm, RegisterForm } from "@/components/auth/invitation-forms";
import { EntryCard } from "@/components/shell/entry-card";
import { ButtonLink } from "@/components/ui/button";
import { describeInvitation } from "@/lib/auth/accept-invitation";

export const metadata = { title: "Invitation" };

export default async function InvitationPage({ params }: Props<"token">) {
  const { token } = await params;
  const [invitation, actor] = await Promise.all([describeInvitation(token), currentActor()]);
  if (!invitation) {
    return (
      <EntryCard title="This invitation has been used or has expired">
        <p className="text-muted">
          If you have joined already, sign in. Otherwise ask your instructor for a new link.
        </p>
        <ButtonLink href="/sign-in">Sign in</ButtonLink>
      </EntryCard>
    );
  }
  const { course, name, role, login } = invitation;
  return (
    <EntryCard title={`Join ${course}`}>
      <p className="text-muted">
        This invitation is for {name}, as {role === "instructor" ? "an" : "a"} {role}.
      </p>
      {actor ? (
        <JoinForm token={token} userName={actor.name} />
      ) : (
        <RegisterForm token={token} name={name} login={login} />
      )}
    </EntryCard>
  );
}
