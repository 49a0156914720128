"use client";

import { usePathname } from "next/navigation";
import { Tabs } from "../shell/tabs";

const TABS = { Workers: "/admin", Profiles: "/admin/profiles", "LMS sites": "/admin/lms" };

export function AdminTabs() {
  const pathname = usePathname();
  return (
    <>
      <span className="px-2 font-semibold">Administration</span>
      <Tabs label="Administration" tabs={TABS} isCurrent={(href) => href === pathname} />
    </>
  );
}
