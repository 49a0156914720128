import { load } from "@/app/_server/page";
import { GroupList } from "@/components/admin/group-list";
import { ProfileList } from "@/components/admin/profile-list";
import { Page } from "@/components/ui/page";
import { getCatalogue } from "@/lib/profiles/get-catalogue";

export const metadata = { title: "Profiles" };

export default function ProfilesPage() {
  return load(async (actor) => {
    const catalogue = await getCatalogue(actor);
    return (
      <Page width="reading">
        <ProfileList catalogue={catalogue} />
        <GroupList catalogue={catalogue} />
      </Page>
    );
  });
}
