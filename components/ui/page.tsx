import clsx from "clsx";
import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";

const WIDTHS = { narrow: "max-w-2xl", reading: "max-w-5xl", wide: "max-w-[100rem]" };

type PageProps = ComponentProps<"main"> & { width?: keyof typeof WIDTHS };

export const Page = ({ width = "wide", className, ...props }: PageProps) => (
  <main
    id="content"
    className={clsx(
      "mx-auto flex w-full flex-1 flex-col gap-4 p-4 sm:px-6 sm:py-5",
      WIDTHS[width],
      className,
    )}
    {...props}
  />
);

type HeaderProps = { title: string; detail?: ReactNode; children?: ReactNode };

export const PageHeader = ({ title, detail, children }: HeaderProps) => (
  <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
    <h1 className="text-lg font-semibold tracking-tight wrap-anywhere">{title}</h1>
    {detail && (
      <div className="flex min-w-0 flex-wrap items-center gap-x-3 gap-y-1 text-muted">{detail}</div>
    )}
    <div className="ml-auto flex flex-wrap items-center gap-2">{children}</div>
  </div>
);

type EmptyProps = { icon: LucideIcon; title: string; children?: ReactNode; action?: ReactNode };

export const Empty = ({ icon: Icon, title, children, action }: EmptyProps) => (
  <div className="card flex flex-col items-center gap-2 px-6 py-14 text-center">
    <Icon size={26} className="text-muted" />
    <h2 className="text-base font-semibold">{title}</h2>
    {children && <p className="max-w-md text-muted">{children}</p>}
    {action && <div className="mt-2 flex flex-wrap justify-center gap-2">{action}</div>}
  </div>
);
