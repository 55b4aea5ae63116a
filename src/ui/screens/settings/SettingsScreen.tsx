import { t } from "../../../words/t";
import { setOrClear } from "../../../workshop/command";
import { useSettings } from "../../parts/records/database";
import { sendWithUndo } from "../../parts/records/undo";
import "./settings.css";
import { lazy, useEffect, useRef, type ReactNode } from "react";
import { useRoute } from "wouter";
import { VALID_DAYS } from "../../../workshop/quotes/versions";
import type { Settings } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { attempt } from "../../kit/common/notices";
import { numberCodec, textCodec, type Codec } from "../../kit/controls/codecs";
import { Field } from "../../kit/controls/Field";
import { Select } from "../../kit/controls/Select";
import { TextArea } from "../../kit/controls/TextArea";
import { SawingFields } from "../../parts/records/SawingFields";
import { May } from "../../parts/sharing/May";
import { isShared, useMay } from "../../parts/sharing/sharing";
import { DataCard } from "./DataCard";
import { LogoField } from "./LogoField";

const SharedData = lazy(() => import("../../parts/sharing/SharedData"));

const COMPANY = { name: t("Name"), phone: t("Phone"), email: t("E-mail"), taxNumber: t("Tax number") } as const;
const PAYERS = { workshop: t("We do: it goes back to stock"), customer: t("The customer: whole bars") };

const currencyCodec: Codec<string> = {
  ...textCodec,
  parse(text) {
    const value = text.trim().toUpperCase();
    return /^[A-Z]{3}$/.test(value) ? { value } : { error: t("Use a three-letter code, such as EUR, GBP or USD") };
  },
};

const CHANGED = t("The setting is changed.");

function setSawing(change: Partial<Settings["sawing"]>): Promise<void> {
  const { fields: sawing, clear } = setOrClear(change);
  return sendWithUndo("updateSettings", { fields: { sawing }, clear }, CHANGED);
}

const set = (change: Partial<Settings>): Promise<void> => sendWithUndo("updateSettings", { fields: change }, CHANGED);
const setCompany = (change: Partial<Settings["company"]>): Promise<void> =>
  sendWithUndo("updateSettings", { fields: { company: change } }, CHANGED);

/** A card with an address of its own, which brings it into view and puts the focus on it. */
function Part({ name, children }: { name: string; children: ReactNode }): ReactNode {
  const ref = useRef<HTMLElement>(null);
  const [isAsked] = useRoute(`/settings/${name}`);
  useEffect(() => {
    if (!isAsked) return;
    ref.current!.focus({ preventScroll: true });
    if (ref.current!.getBoundingClientRect().top > innerHeight / 2) ref.current!.scrollIntoView();
  }, [isAsked]);
  return (
    <section ref={ref} className="card stack" tabIndex={-1} data-asked={isAsked}>
      {children}
    </section>
  );
}

export default function SettingsScreen(): ReactNode {
  const format = useFormat();
  const settings = useSettings();
  const may = useMay("updateSettings");
  if (!settings) return null;
  const { company, currency } = settings;
  return (
    <div className="page">
      <h1>{t("Settings")}</h1>
      {!may && <p className="muted">{t("Only the workshop's owner can change these.")}</p>}
      <div className="settings level">
        <div className="stack">
          <May send="updateSettings" readable>
            <Part name="company">
              <h2>{t("Your company, as on quotes")}</h2>
              <div className="fields">
                {(Object.keys(COMPANY) as (keyof typeof COMPANY)[]).map((key) => (
                  <Field
                    key={key}
                    label={COMPANY[key]}
                    codec={textCodec}
                    value={company[key]}
                    onCommit={(text) => setCompany({ [key]: text ?? "" })}
                  />
                ))}
              </div>
              <TextArea label={t("Address")} value={company.address} onCommit={(address) => setCompany({ address })} />
              <TextArea label={t("Terms")} value={company.terms} onCommit={(terms) => setCompany({ terms })} />
              <LogoField logo={company.logo} />
            </Part>
            <Part name="prices">
              <h2>{t("Prices")}</h2>
              <div className="fields">
                <Field
                  label={t("Currency")}
                  codec={currencyCodec}
                  value={currency}
                  required
                  help={t("Changing it converts no price.")}
                  onCommit={(code) => set({ currency: code })}
                />
                <Field
                  label={t("Margin")}
                  codec={numberCodec(format, { least: -100, most: 10_000, unit: "%" })}
                  value={settings.marginPercent}
                  help={t("Added to the cost of material and sawing. A quote can have its own.")}
                  onCommit={(percent) => set({ marginPercent: percent ?? 0 })}
                />
                <Field
                  label={t("Tax")}
                  codec={numberCodec(format, { most: 100, unit: "%" })}
                  value={settings.taxPercent}
                  onCommit={(percent) => set({ taxPercent: percent ?? 0 })}
                />
                <Field
                  label={t("A quote is valid for")}
                  codec={numberCodec(format, { least: 1, most: 3650, whole: true, unit: t("days") })}
                  value={settings.validDays ?? VALID_DAYS}
                  onCommit={(days) => set({ validDays: days ?? VALID_DAYS })}
                />
                <Field
                  label={t("Price per cut")}
                  codec={numberCodec(format, { most: 1e6, unit: currency })}
                  value={settings.perCut || undefined}
                  help={t("If set, it is charged in place of the saw's time.")}
                  onCommit={(amount) => set({ perCut: amount ?? 0 })}
                />
                <Field
                  label={t("Minimum charge")}
                  codec={numberCodec(format, { most: 1e6, unit: currency })}
                  value={settings.minimumCharge || undefined}
                  help={t("For a quote's cut lines, after its discount.")}
                  onCommit={(amount) => set({ minimumCharge: amount ?? 0 })}
                />
                <Select
                  label={t("Who pays for a kept offcut")}
                  options={PAYERS}
                  value={settings.offcutPaidBy}
                  onChange={(offcutPaidBy) => attempt(() => set({ offcutPaidBy }))}
                />
              </div>
            </Part>
          </May>
        </div>
        <div className="stack">
          <May send="updateSettings" readable>
            <Part name="saw">
              <h2>{t("Saw and costs")}</h2>
              <p className="muted">
                {t(
                  "These apply to every product that has no settings of its own. Leave what you do not know as it is.",
                )}
              </p>
              <SawingFields sawing={settings.sawing} currency={currency} onChange={(change) => setSawing(change)} />
            </Part>
          </May>
          {isShared() ? <SharedData /> : <DataCard />}
        </div>
      </div>
    </div>
  );
}
