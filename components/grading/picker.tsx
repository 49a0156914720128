import clsx from "clsx";
import { type ComponentProps, useRef } from "react";

type Props = ComponentProps<"select"> & { onPick: (value: string) => void };

/** A select that lets go of the focus after the mouse, or the desk's keys would pick from it. */
export function Picker({ onPick, className, ...props }: Props) {
  const byPointer = useRef(false);
  return (
    <select
      {...props}
      className={clsx("control h-7 font-medium", className)}
      onPointerDown={() => {
        byPointer.current = true;
      }}
      onBlur={() => {
        byPointer.current = false;
      }}
      onChange={({ target }) => {
        onPick(target.value);
        if (byPointer.current) target.blur();
      }}
    />
  );
}
