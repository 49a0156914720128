import { load } from "@/app/_server/page";
import { SiteList } from "@/components/admin/site-list";
import { Page } from "@/components/ui/page";
import { listSites } from "@/lib/lms/connection/sites";

export const metadata = { title: "LMS sites" };

export default function SitesPage() {
  return load(async (actor) => (
    <Page width="reading">
      <SiteList {...(await listSites(actor))} />
    </Page>
  ));
}
