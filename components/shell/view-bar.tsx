import clsx from "clsx";
import type { ReactNode } from "react";
import { Link } from "../ui/link";

/** The bar under the tabs, where one tab has several pages. */
export const ViewBar = ({ children }: { children: ReactNode }) => (
  <div className="flex shrink-0 flex-wrap items-center gap-x-3 gap-y-1 border-b px-4 py-1.5 sm:px-6">
    {children}
  </div>
);

type Props = { label: string; views: { name: string; href: string; isCurrent: boolean }[] };

export const ViewLinks = ({ label, views }: Props) => (
  <nav aria-label={label} className="flex flex-wrap gap-0.5 max-md:order-last max-md:w-full">
    {views.map(({ name, href, isCurrent }) => (
      <Link
        key={name}
        href={href}
        aria-current={isCurrent ? "page" : undefined}
        className={clsx(
          "flex h-7 items-center rounded-md px-1.5 text-[0.8125rem] font-medium sm:px-2.5",
          isCurrent ? "bg-accent-soft text-accent" : "text-muted hover:text-ink",
        )}
      >
        {name}
      </Link>
    ))}
  </nav>
);
