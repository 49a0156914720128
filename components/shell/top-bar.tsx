"use client";

import { CircleUser, LogOut, Server, SunMoon, UserPen } from "lucide-react";
import type { ReactNode } from "react";
import { signOutAction } from "@/app/actions/auth";
import { withPrefix } from "../data/api";
import { Button } from "../ui/button";
import { Link } from "../ui/link";
import { Menu, MenuItem, MenuSeparator } from "../ui/menu";
import { toggleTheme } from "./theme";
import { Logo, Wordmark } from "./wordmark";

async function signOut() {
  await signOutAction();
  // A full load, so that nothing of this account stays in memory.
  location.assign(withPrefix("/sign-in"));
}

type Props = { userName: string; isAdmin: boolean; children?: ReactNode };

export function TopBar({ userName, isAdmin, children }: Props) {
  const account = (
    <Button variant="quiet" icon={CircleUser} aria-label={`Account: ${userName}`}>
      <span className="hidden max-w-40 truncate lg:inline">{userName}</span>
    </Button>
  );
  return (
    <header className="flex shrink-0 flex-wrap items-center gap-x-2 border-b bg-surface px-4 sm:px-6 print:hidden">
      <a href="#content" className="link sr-only focus:not-sr-only">
        Skip to the content
      </a>
      <Link href="/courses" aria-label="Markbook: all courses" className="flex h-12 items-center">
        {children ? <Logo /> : <Wordmark />}
      </Link>
      {children}
      <div className="-mr-2 ml-auto">
        <Menu trigger={account}>
          <MenuItem icon={UserPen} href="/account">
            Your account
          </MenuItem>
          {isAdmin && (
            <MenuItem icon={Server} href="/admin">
              Administration
            </MenuItem>
          )}
          <MenuItem icon={SunMoon} onSelect={toggleTheme}>
            Switch light and dark
          </MenuItem>
          <MenuSeparator />
          <MenuItem icon={LogOut} onSelect={signOut}>
            Sign out
          </MenuItem>
        </Menu>
      </div>
    </header>
  );
}
