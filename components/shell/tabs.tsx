import clsx from "clsx";
import { useLinkStatus } from "next/link";
import { Link } from "../ui/link";

/** Pulses while its page is on the way. */
const TabName = ({ name }: { name: string }) => (
  <span className={clsx(useLinkStatus().pending && "text-accent motion-safe:animate-pulse")}>
    {name}
  </span>
);

type Props = {
  label: string;
  /** Addresses by name. */
  tabs: Record<string, string>;
  isCurrent: (href: string) => boolean;
};

export function Tabs({ label, tabs, isCurrent }: Props) {
  const entries = Object.entries(tabs);
  return (
    <nav
      aria-label={label}
      className={clsx(
        "order-last -mb-px flex w-full sm:justify-start md:order-none md:ml-2 md:w-auto",
        entries.length > 2 ? "justify-between" : "max-sm:gap-4",
      )}
    >
      {entries.map(([name, href]) => (
        <Link
          key={name}
          href={href}
          aria-current={isCurrent(href) ? "page" : undefined}
          className={clsx(
            "flex h-10 items-center border-b-2 px-1 font-medium -outline-offset-2 sm:px-3 md:h-12.25",
            isCurrent(href) ? "border-accent" : "border-transparent text-muted hover:text-ink",
          )}
        >
          <TabName name={name} />
        </Link>
      ))}
    </nav>
  );
}
