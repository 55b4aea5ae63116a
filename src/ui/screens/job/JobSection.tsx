import type { ReactNode } from "react";
import type { Turns } from "../../../model/job";
import type { Plane } from "../../../model/section/section";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { Check } from "../../kit/controls/Check";
import { lengthCodec } from "../../kit/controls/codecs";
import { Field } from "../../kit/controls/Field";
import { Select } from "../../kit/controls/Select";
import { TURN_NAMES } from "../../parts/drawing/mitre-text";
import type { JobDraft } from "../../parts/job/draft";
import { sectionsOf, type SectionDraft } from "../../parts/job/section";
import { editJob } from "../../parts/job/store";

/** The section in the plane of the list's mitres. The job's name fills it in. */
export function JobSection({ draft: { name, section = {} }, plane }: { draft: JobDraft; plane: Plane }): ReactNode {
  const format = useFormat();
  const named = sectionsOf(name)[plane];
  const known = named.depth > 0;
  const edit = (part: SectionDraft, step?: unknown): void => editJob({ section: { ...section, ...part } }, step);
  return (
    <fieldset className="fields job-section" aria-label={t("Section")}>
      <Field
        label={plane === "web" ? t("Depth of the section") : t("Width of the flanges")}
        codec={lengthCodec(format)}
        value={section.depth?.[plane]}
        placeholder={known ? format.bare(named.depth) : t("not known")}
        help={known ? t("If empty, as the name says.") : t("Or name the section above: SHS 40x40x3.")}
        onInput={(entry) => edit({ depth: { ...section.depth, [plane]: entry } }, "depth")}
      />
      <div className="stack">
        {!section.showFace && (
          <Select<Turns>
            label={t("A piece may be turned")}
            options={TURN_NAMES}
            value={section.turns?.[plane] ?? named.turns}
            onChange={(turns) =>
              edit({ turns: { ...section.turns, [plane]: turns === named.turns ? undefined : turns } })
            }
          />
        )}
        <Check
          label={t("Show face: never turn a piece")}
          checked={section.showFace ?? false}
          onChange={(showFace) => edit({ showFace })}
        />
      </div>
    </fieldset>
  );
}
