import { Button } from "../ui/button";

/** Comes before an export of an assignment that is marked anonymously. */
export const ExportConsent = ({ name, onAgree }: { name: string; onAgree: () => void }) => (
  <>
    <p>
      {name} is marked anonymously, but the export shows every student's name beside their mark.
      Opening it is recorded with your name.
    </p>
    <Button variant="primary" className="self-end" onClick={onAgree}>
      Show names and marks
    </Button>
  </>
);
