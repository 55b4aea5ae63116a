// What the operator reports when a bundle does not go to plan.
import type { ReactNode } from "react";
import { navigate } from "wouter/use-hash-location";
import { sumBy } from "../../../model/sum";
import { getWork, type WorkView } from "../../../storage/saw";
import { t } from "../../../words/t";
import type { Bundle, Lot } from "../../../workshop/records";
import type { BundleRef } from "../../../workshop/saw/commands";
import { pickList, type Step } from "../../../workshop/saw/saw-sheet";
import { useFormat } from "../../kit/common/format";
import { notify } from "../../kit/common/notices";
import { Action } from "../../kit/controls/Action";
import { Dialog } from "../../kit/controls/Dialog";
import { describePiece, describeStock } from "../../parts/drawing/describe";
import { replan } from "../../parts/owed/replan";
import { describeBarNumbers, describePlace } from "../../parts/paper/steps";
import { ask, send } from "../../parts/records/database";

export function SpoilDialog({ of, step, onClose }: { of: BundleRef; step: Step; onClose: () => void }): ReactNode {
  const format = useFormat();

  async function report(bar: number, spoiled: boolean): Promise<void> {
    await send("spoilPiece", { ...of, bar, place: step.place!, spoiled });
    onClose();
    if (spoiled) await replan(of.workId);
  }

  return (
    <Dialog title={t("Which piece is spoiled?")} onClose={onClose}>
      <p>{t("A replacement is planned at once, from free stock.")}</p>
      {step.pieces.map(({ line, spoiled }, bar) => {
        const piece = t("{piece} for {order}", { piece: describePiece(line, format), order: line.order });
        return (
          <Action key={bar} run={() => report(bar, !spoiled)}>
            {step.pieces.length > 1 && `${describeBarNumbers([bar])} · `}
            {spoiled ? t("{piece} is good after all", { piece }) : piece}
          </Action>
        );
      })}
    </Dialog>
  );
}

interface MissingProps {
  view: WorkView;
  bundle: Bundle;
  lot: Lot;
  onClose: () => void;
}

const piecesOwed = ({ owed }: WorkView): number => sumBy(owed, ({ quantity }) => quantity);

export function MissingDialog({ view, bundle, lot, onClose }: MissingProps): ReactNode {
  const format = useFormat();
  const workId = view.work.id;

  async function report(wholeLot: boolean): Promise<void> {
    const bar = bundle.bars.findLastIndex(({ lotId }) => lotId === lot.id);
    await send("reportMissingBar", { workId, bundleId: bundle.id, bar, wholeLot });
    onClose();
    const now = (await ask(getWork, workId))!;
    const next = now.work.bundles.find(({ id }) => !view.work.bundles.some((old) => old.id === id));
    if (next) navigate(`/saw/${workId}/${next.id}`, { replace: true });
    if (!next || piecesOwed(now) > piecesOwed(view)) return replan(workId);
    const spares = next.bars.filter(({ lotId }, at) => at === bar || lotId !== bundle.bars[at]?.lotId);
    const bars = pickList(now.lots, [{ ...next, bars: spares }]).map((pick) =>
      [`${format.number(pick.count)} × ${describeStock(pick.lot, format)}`, describePlace(pick.lot, format)]
        .filter(Boolean)
        .join(" · "),
    );
    notify(t("Written off. The cuts stay the same. Take instead: {bars}", { bars: bars.join("; ") }));
  }

  return (
    <Dialog title={t("What is missing?")} onClose={onClose}>
      <p>
        <strong>{describeStock(lot, format)}</strong> {describePlace(lot, format)}
      </p>
      <p>{t("It is written off. An equal bar takes its place if one is free; otherwise its pieces are replanned.")}</p>
      <Action run={() => report(false)}>{t("Write one bar off")}</Action>
      {lot.count > 1 && (
        <Action run={() => report(true)}>
          {t("None is there: write off {count, plural, one {# bar} other {all # bars}}", { count: lot.count })}
        </Action>
      )}
    </Dialog>
  );
}
