import type { ReactNode } from "react";
import { navigate } from "wouter/use-hash-location";
import { t } from "../../../words/t";
import { attempt } from "../../kit/common/notices";
import { Dialog } from "../../kit/controls/Dialog";
import { ProductPicker } from "../../parts/records/ProductPicker";
import { currentJob, useJob } from "../../parts/job/store";
import { send } from "../../parts/records/database";

export default function MakeQuote({ onClose }: { onClose: () => void }): ReactNode {
  const name = useJob((history) => history.present.draft.name);
  const make = async (product: string): Promise<void> =>
    navigate(`/quotes/${(await send("quoteFromJob", { job: currentJob(), product })).id}`);
  const showFace = useJob(({ present }) => present.draft.section?.showFace);
  const barred = useJob(({ present }) => present.draft.pieces.some(({ notFrom }) => notFrom));
  return (
    <Dialog title={t("Make a quote of this job")} onClose={onClose}>
      <p>
        {t(
          "A product that you already have is quoted from its own stock and saw settings. A new product takes them from this cut list.",
        )}
      </p>
      {showFace && (
        <p className="note warn">
          {t("This list has a show face. Tick it under Section in the quote too, or pieces may be turned.")}
        </p>
      )}
      {barred && (
        <p className="note warn">{t("A quote does not take over “Not from”. Bar those lots under its Stock.")}</p>
      )}
      <ProductPicker label={t("Product")} first={name} onPick={(product) => attempt(() => make(product))} />
    </Dialog>
  );
}
