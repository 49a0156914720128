import { Button } from "../ui/button";
import { ErrorNotice } from "../ui/notice";

/** The end of a dialog's form. */
export const SaveRow = ({ error, isPending }: { error: Error | null; isPending: boolean }) => (
  <>
    <ErrorNotice error={error} />
    <Button type="submit" variant="primary" className="self-end" busy={isPending}>
      Save
    </Button>
  </>
);
