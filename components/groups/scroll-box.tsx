import clsx from "clsx";
import { type ReactNode, useEffect, useRef, useState } from "react";

type Props = { label: string; className: string; children: ReactNode };

/** It takes a stop of the Tab key only when there is something to scroll to. */
export function ScrollBox({ label, className, children }: Props) {
  const box = useRef<HTMLElement>(null);
  const [overflows, setOverflows] = useState(false);
  useEffect(() => {
    const element = box.current;
    if (!element?.firstElementChild) return;
    const observer = new ResizeObserver(() =>
      setOverflows(element.scrollHeight > element.clientHeight),
    );
    observer.observe(element.firstElementChild);
    return () => observer.disconnect();
  }, []);
  return (
    <section
      ref={box}
      aria-label={label}
      tabIndex={overflows ? 0 : undefined}
      className={clsx("overflow-y-auto", className)}
    >
      <div>{children}</div>
    </section>
  );
}
