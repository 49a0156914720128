import clsx from "clsx";
import { ArrowLeft, type LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Link } from "./link";
import { Spinner } from "./progress";

const VARIANTS = {
  primary: "border-transparent bg-accent text-on-accent hover:brightness-110",
  plain: "bg-surface shadow-xs hover:bg-sunken",
  quiet: "border-transparent text-muted hover:bg-sunken hover:text-ink",
  danger: "bg-surface text-bad hover:bg-bad-soft",
};

type Look = {
  variant?: keyof typeof VARIANTS;
  size?: "small" | "normal";
  icon?: LucideIcon;
  className?: string;
  children?: ReactNode;
};

function dress<P extends Look>(props: P, busy = false) {
  const { variant = "plain", size = "normal", icon: Icon, className, children, ...rest } = props;
  const small = size === "small";
  return {
    ...rest,
    className: clsx(
      "inline-flex shrink-0 items-center justify-center gap-1.5 rounded-md border font-medium whitespace-nowrap disabled:opacity-50",
      VARIANTS[variant],
      small ? "h-7 text-[0.8125rem]" : "h-8",
      children ? (small ? "px-2.5" : "px-3") : "aspect-square",
      className,
    ),
    children: (
      <>
        {busy ? <Spinner /> : Icon && <Icon size={small ? 14 : 15} />}
        {children}
      </>
    ),
  };
}

export function Button({
  busy,
  disabled,
  ...props
}: Look & ComponentProps<"button"> & { busy?: boolean }) {
  return (
    <button
      type="button"
      title={props["aria-label"]}
      disabled={disabled || busy}
      {...dress(props, busy)}
    />
  );
}

export function ButtonLink(props: Look & ComponentProps<typeof Link>) {
  return <Link title={props["aria-label"]} {...dress(props)} />;
}

/** Above a page's title. Its arrow lines up with the text below. */
export function BackLink({ className, ...props }: ComponentProps<typeof Link>) {
  return (
    <ButtonLink variant="quiet" icon={ArrowLeft} className={clsx("-ml-3", className)} {...props} />
  );
}

export function DownloadLink(props: Look & ComponentProps<"a">) {
  return <a download {...dress(props)} />;
}

export const Key = ({ children }: { children: ReactNode }) => (
  <kbd
    aria-hidden
    className="hidden rounded-sm border px-1 font-sans text-[0.6875rem] leading-4 font-normal text-muted md:inline md:in-data-[keys=false]:hidden"
  >
    {children}
  </kbd>
);
