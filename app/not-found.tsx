import { EntryCard } from "@/components/shell/entry-card";
import { ButtonLink } from "@/components/ui/button";

export default function NotFound() {
  return (
    <EntryCard title="Page not found">
      <p className="text-muted">There is no such page, or it is not yours to see.</p>
      <ButtonLink href="/">Go to your courses</ButtonLink>
    </EntryCard>
  );
}
