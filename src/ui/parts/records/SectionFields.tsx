import { said, t } from "../../../words/t";
import { setOrClear } from "../../../workshop/command";
import { PRODUCT_CHANGED, sendWithUndo } from "./undo";
import "./records.css";
import type { ReactNode } from "react";
import type { Turns } from "../../../model/job";
import { profileOf } from "../../../model/section/from-name";
import { SHAPE_NAMES, type Plane, type Shape } from "../../../model/section/section";
import type { OwnSection, Product } from "../../../workshop/records";
import { sectionOf } from "../../../workshop/stock/section";
import { useFormat, type Format } from "../../kit/common/format";
import { attempt } from "../../kit/common/notices";
import { Check } from "../../kit/controls/Check";
import { lengthCodec, textOf } from "../../kit/controls/codecs";
import { Field } from "../../kit/controls/Field";
import { Select } from "../../kit/controls/Select";
import { TURN_NAMES } from "../drawing/mitre-text";

const SHAPES = Object.fromEntries(Object.entries(SHAPE_NAMES).map(([shape, name]) => [shape, said(name)]));
const PLANES: Plane[] = ["web", "flange"];
const DEPTH_HELP = {
  web: t("The depth of a mitre across the web."),
  flange: t("The depth of a mitre across the flanges."),
};
const TURNING = { web: t("Turning, across the web"), flange: t("Turning, across the flanges") };
const DEPTHS = { web: t("Height"), flange: t("Width") };

/** A product's section in a few words, for a heading. */
export function describeSection(product: Product, format: Format): string {
  const { shape, depth } = sectionOf(product);
  const size = PLANES.map((plane) => (depth[plane] === null ? "?" : format.length(depth[plane]))).join(" × ");
  const known = [
    shape && SHAPES[shape],
    (depth.web ?? depth.flange) !== null && size,
    product.section?.showFace && t("show face"),
  ];
  return known.filter(Boolean).join(", ") || t("not known");
}

/** The section's depth in one plane. Empty, it takes what the name says. */
export function DepthField({ product, plane }: { product: Product; plane: Plane }): ReactNode {
  const codec = lengthCodec(useFormat());
  const named = profileOf(product.name)?.depth[plane];
  return (
    <Field
      label={DEPTHS[plane]}
      codec={codec}
      value={product.section?.[`${plane}Depth`]}
      placeholder={textOf(codec, named ?? undefined) || t("not known")}
      help={DEPTH_HELP[plane]}
      onCommit={(depth) =>
        sendWithUndo(
          "overrideSection",
          { id: product.id, ...setOrClear({ [`${plane}Depth`]: depth }) },
          PRODUCT_CHANGED,
        )
      }
    />
  );
}

/** What the name says of a product's section, each part of which can be overruled. */
export function SectionFields({ product }: { product: Product }): ReactNode {
  const { id, name, section: own = {} } = product;
  const named = profileOf(name);
  const byShape = sectionOf({ name, section: { shape: own.shape } }).turns;
  const set = (change: OwnSection): void =>
    attempt(() => sendWithUndo("overrideSection", { id, ...setOrClear(change) }, PRODUCT_CHANGED));
  return (
    <div className="stack">
      <p className="muted">
        {t("The section decides how mitres are nested.")}{" "}
        {named?.source
          ? t("An empty field takes the name's figure. Source: {source}.", { source: named.source })
          : t("The name does not give its size.")}
      </p>
      <div className="section-fields">
        <Select<Shape | "">
          label={t("Shape")}
          options={{
            "": named ? t("As named: {shape}", { shape: SHAPES[named.shape] }) : t("Not known"),
            ...SHAPES,
          }}
          value={own.shape ?? ""}
          onChange={(shape) => set({ shape: shape || undefined })}
        />
        {PLANES.map((plane) => (
          <DepthField key={plane} product={product} plane={plane} />
        ))}
      </div>
      <Check
        label={t("It has a show face, so no piece may be turned")}
        checked={own.showFace ?? false}
        onChange={(showFace) => set({ showFace: showFace || undefined })}
      />
      {!own.showFace && (
        <div className="section-fields">
          {PLANES.map((plane) => (
            <Select<Turns | "">
              key={plane}
              label={TURNING[plane]}
              options={{
                "": t("By shape: {turns}", { turns: TURN_NAMES[byShape[plane]] }),
                ...TURN_NAMES,
              }}
              value={own[`${plane}Turns`] ?? ""}
              onChange={(turns) => set({ [`${plane}Turns`]: turns || undefined })}
            />
          ))}
        </div>
      )}
    </div>
  );
}
