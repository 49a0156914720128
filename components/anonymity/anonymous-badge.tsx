import { VenetianMask } from "lucide-react";
import { Badge } from "../ui/badge";

export const AnonymousBadge = () => (
  <Badge tone="accent">
    <VenetianMask size={13} />
    Anonymous
  </Badge>
);
