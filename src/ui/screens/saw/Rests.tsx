// What is left of a bundle's bars, where it goes, and the dialogs that correct that.
import { useState, type ReactNode } from "react";
import { getStock } from "../../../storage/stock";
import type { WorkView } from "../../../storage/saw";
import { t } from "../../../words/t";
import { groupBy, isOpen } from "../../../workshop/plans/cutting";
import type { Bar } from "../../../workshop/records";
import type { BundleRef } from "../../../workshop/saw/commands";
import type { BundleSheet } from "../../../workshop/saw/saw-sheet";
import { lotIn, offcutLotId } from "../../../workshop/stock/stock";
import { useFormat } from "../../kit/common/format";
import { Check } from "../../kit/controls/Check";
import { lengthCodec, requiredOf, textCodec, valueOf, type Entry } from "../../kit/controls/codecs";
import { Field } from "../../kit/controls/Field";
import { FormDialog } from "../../kit/controls/FormDialog";
import { describeBarNumbers, describeScrap } from "../../parts/paper/steps";
import { ask, send, useLive } from "../../parts/records/database";

/** A bar with its place in the bundle, and the rack that its offcut is booked to. */
type Rest = Bar & { at: number; location: string };

interface DialogProps {
  of: BundleRef;
  rests: Rest[];
  onClose: () => void;
}

const RACKS_OFFERED = 8;

function MeasureDialog({ of, rests, onClose }: DialogProps): ReactNode {
  const format = useFormat();
  const [typed, setTyped] = useState<Record<number, Entry<number>>>({});
  const labelOf = ({ at, number, keep }: Rest): string =>
    rests.length === 1
      ? t("Measured length")
      : [describeBarNumbers([at]), keep > 0 && number].filter(Boolean).join(" · ");

  async function save(): Promise<void> {
    const measured = rests.flatMap((rest) => {
      const length = valueOf(labelOf(rest), typed[rest.at]);
      return length === undefined ? [] : { bar: rest.at, length };
    });
    if (measured.length === 0) throw new Error(t("Enter the length that you measured."));
    for (const one of measured) await send("correctOffcut", { ...of, ...one });
  }

  return (
    <FormDialog title={t("Measure what is left")} action={t("Save")} onSubmit={save} onClose={onClose}>
      <p>{t("It is booked as an offcut of the length that you enter. 0 scraps it.")}</p>
      <div className="fields">
        {rests.map((rest) => (
          <Field
            key={rest.at}
            label={labelOf(rest)}
            codec={lengthCodec(format, { zero: true })}
            value={typed[rest.at]}
            placeholder={format.bare(rest.keep)}
            onInput={(entry) => setTyped({ ...typed, [rest.at]: entry })}
          />
        ))}
      </div>
    </FormDialog>
  );
}

function RackDialog({ of, rests, productId, onClose }: DialogProps & { productId: string }): ReactNode {
  const [rack, setRack] = useState<Entry<string>>();
  const [bars, setBars] = useState(rests.map(({ at }) => at));
  const lots = useLive(() => ask(getStock, productId), [productId])?.lots ?? [];
  const places = lots.toSorted((a, b) => Number(b.offcut) - Number(a.offcut)).map(({ location }) => location);
  const known = [...new Set(places)].filter(Boolean).slice(0, RACKS_OFFERED);

  async function save(): Promise<void> {
    if (bars.length === 0) throw new Error(t("Tick at least one offcut."));
    await send("rackOffcuts", { ...of, bars, rack: requiredOf(t("Rack"), rack) });
  }

  return (
    <FormDialog title={t("Which rack does it go on?")} action={t("Save")} onSubmit={save} onClose={onClose}>
      <div className="row">
        {known.map((name) => (
          <button key={name} type="button" aria-pressed={name === rack} onClick={() => setRack(name)}>
            {name}
          </button>
        ))}
      </div>
      <Field label={t("Rack")} codec={textCodec} value={rack} onInput={setRack} />
      {rests.length > 1 && (
        <div className="row">
          {rests.map(({ at, number }) => (
            <Check
              key={at}
              label={number}
              checked={bars.includes(at)}
              onChange={(goes) => setBars(goes ? [...bars, at] : bars.filter((other) => other !== at))}
            />
          ))}
        </div>
      )}
    </FormDialog>
  );
}

export function Rests({ view, sheet }: { view: WorkView; sheet: BundleSheet }): ReactNode {
  const format = useFormat();
  const [dialog, open] = useState<"measure" | "rack" | null>(null);
  const { bundle, picks } = sheet;
  const rests = bundle.bars.map((bar, at): Rest => {
    const booked = isOpen(bundle) ? undefined : lotIn(view, offcutLotId(bundle, at));
    return { ...bar, at, location: booked?.location ?? bar.rack ?? lotIn(view, bar.lotId)?.location ?? "" };
  });
  const kept = rests.filter(({ keep }) => keep > 0);
  const about = { of: { workId: view.work.id, bundleId: bundle.id }, onClose: () => open(null) };
  return (
    <section className="card saw-line saw-rest" aria-label={t("Left over")}>
      <div>
        {[...groupBy(kept, ({ keep, location }) => `${keep} ${location}`)].map(([key, same]) => (
          <div key={key}>
            <p>
              {[t("Keep as offcut, {length}", { length: format.length(same[0]!.keep) }), same[0]!.location]
                .filter(Boolean)
                .join(" · ")}
            </p>
            <p className="saw-numbers">
              {same.map(({ at, number }) => (
                <span key={at} className="saw-whole">
                  {picks.length > 1 && <span className="badge">{describeBarNumbers([at])}</span>}{" "}
                  <strong>{number}</strong>
                </span>
              ))}
            </p>
          </div>
        ))}
        {kept.length < rests.length && <strong>{describeScrap(sheet, format)}</strong>}
      </div>
      <div className="row">
        {kept.length > 0 && (
          <button type="button" onClick={() => open("rack")}>
            {t("Rack")}
          </button>
        )}
        <button type="button" onClick={() => open("measure")}>
          {t("Measure")}
        </button>
      </div>
      {dialog === "measure" && <MeasureDialog {...about} rests={rests} />}
      {dialog === "rack" && <RackDialog {...about} rests={kept} productId={view.product.id} />}
    </section>
  );
}
