import * as Dropdown from "@radix-ui/react-dropdown-menu";
import { Ellipsis, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button";
import { Link } from "./link";

type MenuProps = { children: ReactNode; align?: "start" | "end" } & (
  | { label: string }
  | { trigger: ReactNode }
);

export function Menu({ children, align = "end", ...opener }: MenuProps) {
  return (
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger asChild>
        {"trigger" in opener ? (
          opener.trigger
        ) : (
          <Button variant="quiet" size="small" icon={Ellipsis} aria-label={opener.label} />
        )}
      </Dropdown.Trigger>
      <Dropdown.Portal>
        <Dropdown.Content
          align={align}
          sideOffset={4}
          collisionPadding={8}
          className="card z-20 max-h-[70dvh] min-w-48 overflow-auto p-1 shadow-lg"
        >
          {children}
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}

type ItemProps = {
  icon?: LucideIcon;
  href?: string;
  download?: string;
  onSelect?: () => void;
  children: ReactNode;
};

export function MenuItem({ icon: Icon, href, download, onSelect, children }: ItemProps) {
  const content = (
    <>
      {Icon && <Icon size={14} className="text-muted" />}
      {children}
    </>
  );
  let element = <div>{content}</div>;
  if (href) element = <Link href={href}>{content}</Link>;
  if (download)
    element = (
      <a download href={download}>
        {content}
      </a>
    );
  return (
    <Dropdown.Item
      asChild
      onSelect={onSelect}
      className="flex h-8 cursor-pointer items-center gap-2 rounded-md px-2 outline-none data-highlighted:bg-accent-soft data-highlighted:text-accent"
    >
      {element}
    </Dropdown.Item>
  );
}

export const MenuSeparator = () => <Dropdown.Separator className="my-1 border-t" />;
