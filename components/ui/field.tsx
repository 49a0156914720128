import clsx from "clsx";
import { Search } from "lucide-react";
import { type ComponentProps, type FormEvent, type ReactNode, useId } from "react";

type Labelled = { label: string; hint?: ReactNode };

function Labelling({
  label,
  hint,
  children,
}: Labelled & { children: (props: object) => ReactNode }) {
  const id = useId();
  return (
    <div className="flex min-w-0 flex-col gap-1">
      <label htmlFor={id} className="font-medium">
        {label}
      </label>
      {children({
        id,
        className: "control w-full",
        "aria-describedby": hint ? `${id}-hint` : undefined,
      })}
      {hint && (
        <p id={`${id}-hint`} className="text-xs text-muted">
          {hint}
        </p>
      )}
    </div>
  );
}

export const TextField = ({ label, hint, ...props }: Labelled & ComponentProps<"input">) => (
  <Labelling label={label} hint={hint}>
    {(linked) => <input {...linked} {...props} />}
  </Labelling>
);

export const TextArea = ({ label, hint, ...props }: Labelled & ComponentProps<"textarea">) => (
  <Labelling label={label} hint={hint}>
    {(linked) => (
      <textarea
        {...linked}
        className="control h-auto w-full py-1.5"
        rows={3}
        spellCheck={false}
        {...props}
      />
    )}
  </Labelling>
);

export const SelectField = ({ label, hint, ...props }: Labelled & ComponentProps<"select">) => (
  <Labelling label={label} hint={hint}>
    {(linked) => <select {...linked} {...props} />}
  </Labelling>
);

export const Checkbox = ({
  label,
  className,
  ...props
}: { label: string } & ComponentProps<"input">) => (
  <label className={clsx("flex items-center gap-2", className)}>
    <input type="checkbox" className="shrink-0" {...props} />
    {label}
  </label>
);

export const SearchField = ({
  value,
  onChange,
}: {
  value: string;
  onChange: (text: string) => void;
}) => (
  <div className="relative">
    <Search size={14} className="pointer-events-none absolute top-2.25 left-2 text-muted" />
    <input
      type="search"
      aria-label="Search students"
      placeholder="Search students"
      className="control w-52 pl-7"
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  </div>
);

type FormProps = { onSubmit: (field: (name: string) => string) => void; children: ReactNode };

export function Form({ onSubmit, children }: FormProps) {
  function submit(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    const data = new FormData(event.currentTarget);
    onSubmit((name) => String(data.get(name) ?? ""));
  }
  // POST, so that a form sent before the page's script has loaded puts no password in the address.
  return (
    <form method="post" onSubmit={submit} className="flex flex-col gap-3.5">
      {children}
    </form>
  );
}
