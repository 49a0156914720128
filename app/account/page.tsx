import { AccountForm } from "@/components/auth/account-form";
import { TopBar } from "@/components/shell/top-bar";
import { Page, PageHeader } from "@/components/ui/page";
import { getAccount } from "@/lib/auth/account";
import { load } from "../_server/page";

export const metadata = { title: "Your account" };

export default async function AccountPage() {
  const account = await load(getAccount);
  return (
    <>
      <TopBar userName={account.name} isAdmin={actor.isAdmin} />
      <Page width="narrow">
        <PageHeader title="Your account" />
        <div className="card p-5">
          <AccountForm {...account} />
        </div>
      </Page>
    </>
  );
}
