import type { ReactNode } from "react";
import { AdminTabs } from "@/components/admin/admin-tabs";
import { TopBar } from "@/components/shell/top-bar";
import { requireAdmin } from "@/lib/auth/access";
import { load } from "../_server/page";

export default function AdminLayout({ children }: { children: ReactNode }) {
  return load(async (actor) => {
    requireAdmin(actor);
    return (
      <>
        <TopBar userName={actor.name} isAdmin>
          <AdminTabs />
        </TopBar>
        {children}
      </>
    );
  });
}
