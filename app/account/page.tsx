import { AccountForm } from "@/components/auth/account-form";
import { TopBar } from "@/components/shell/top-bar";
import { Page, PageHeader } from "@/components/ui/page";
import { getAccount } from "@/lib/auth/account";
import { load } from "../_server/page";

export const metadata = { title: "Your account" };

export default async function AccountPage() {
  const { account, isAdmin } = await load(async (actor) => ({
    account: await getAccount(actor),
    isAdmin: actor.isAdmin,
  }));
  return (
    <>
      <TopBar userName={account.name} isAdmin={isAdmin} />
      <Page width="narrow">
        <PageHeader title="Your account" />
        <div className="card p-5">
          <AccountForm {...account} />
        </div>
      </Page>
    </>
  );
}
