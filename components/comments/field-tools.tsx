import { BookmarkCheck, BookmarkPlus, Eye, type LucideIcon, TextSearch } from "lucide-react";
import type { ComponentProps } from "react";

/** Not in the order of Tab: the keyboard has a key for each, and markers tab through many fields. */
function Tool({ icon: Icon, ...props }: { icon: LucideIcon } & ComponentProps<"button">) {
  return (
    <button
      type="button"
      tabIndex={-1}
      className="grid size-6 place-items-center rounded-sm text-muted hover:bg-sunken hover:text-ink"
      // The caret stays where it is.
      onMouseDown={(event) => event.preventDefault()}
      {...props}
    >
      <Icon size={14} />
    </button>
  );
}

type Props = {
  isSaved: boolean;
  onSearch: () => void;
  onSave: (() => void) | undefined;
  onPreview: (() => void) | undefined;
};

/** They lie over the field's edge, so that their coming and going moves nothing under a click. */
export const FieldTools = ({ isSaved, onSearch, onSave, onPreview }: Props) => (
  <div className="absolute top-0.75 right-0.75 flex flex-col">
    {onPreview ? (
      <Tool icon={Eye} aria-label="Show the preview" title="Show the preview" onClick={onPreview} />
    ) : (
      <Tool
        icon={TextSearch}
        aria-label="Reuse a comment"
        title="Reuse a comment (/ or Ctrl+K)"
        onClick={onSearch}
      />
    )}
    {onSave && (
      <Tool
        icon={isSaved ? BookmarkCheck : BookmarkPlus}
        aria-label="Save to the bank"
        title="Save to the bank (Ctrl+S)"
        onClick={onSave}
      />
    )}
  </div>
);
