import { useMemo, type ReactNode } from "react";
import type { Delivery } from "../../../workshop/delivery/records";
import { useFormat } from "../../kit/common/format";
import { deliveryDoc } from "../paper/delivery-doc";
import { DocumentView } from "../paper/DocumentView";
import { useSettings } from "../records/database";

export function NotePaper({ note, onClose }: { note: Delivery; onClose: () => void }): ReactNode {
  const [format, company] = [useFormat(), useSettings()?.company];
  const doc = useMemo(() => company && deliveryDoc(note, company, format), [note, company, format]);
  return doc && <DocumentView doc={doc} onClose={onClose} />;
}
