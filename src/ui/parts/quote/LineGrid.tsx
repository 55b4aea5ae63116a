import { useEffect, useMemo, useRef, useState, type ComponentProps, type ReactNode } from "react";
import { LIMITS } from "../../../model/job";
import { planeOf } from "../../../model/planes";
import { t } from "../../../words/t";
import type { Product } from "../../../workshop/records";
import { sectionOf } from "../../../workshop/stock/section";
import { useFormat } from "../../kit/common/format";
import { Check } from "../../kit/controls/Check";
import { Grid } from "../../kit/grid/Grid";
import type { Draft } from "../../kit/grid/sheet";
import { angleColumns, hasAngleCells } from "../columns/angle-columns";
import { Swatch } from "../drawing/Legend";
import { lineColumns, type LineRow } from "./use-lines";

export interface LineGridProps {
  product: Product;
  rows: Draft<LineRow>[];
  /** It has just been added, and takes the focus. */
  focused: boolean;
  result: ComponentProps<typeof Grid<LineRow>>["result"];
  /** Beside the product's name. */
  detail?: ReactNode;
  onChange: (rows: Draft<LineRow>[], step?: unknown) => void;
  onPasteList: (text: string) => void;
  onRemove: () => void;
  /** What comes under the grid. It is told whether the angles' columns are shown. */
  children?: (withAngles: boolean) => ReactNode;
}

/** One product's name, and its lines to type. */
export function LineGrid({ product, focused, detail, onRemove, children, ...sheet }: LineGridProps): ReactNode {
  const format = useFormat();
  const ref = useRef<HTMLDivElement>(null);
  const hasAngles = sheet.rows.some(hasAngleCells);
  const [wantsAngles, setWantsAngles] = useState(hasAngles);
  // Emptying the last angle must not take the columns from under the cursor.
  if (hasAngles && !wantsAngles) setWantsAngles(true);
  const { web, flange } = sectionOf(product).depth;
  const columns = useMemo(() => {
    const angles = angleColumns(format, (plane) => ({ web, flange })[planeOf({ plane })] ?? 0);
    return lineColumns(format, wantsAngles ? angles : []);
  }, [format, wantsAngles, web, flange]);
  useEffect(() => {
    // The grid has its rows only once it has been measured.
    if (focused) requestAnimationFrame(() => ref.current?.querySelector<HTMLElement>("[role=grid] input")?.focus());
  }, [focused]);
  return (
    <div ref={ref} className={wantsAngles ? "quote-lines with-angles" : "quote-lines"}>
      <div className="row">
        <h2>{product.name}</h2>
        {detail}
        <span className="row push">
          {!hasAngles && <Check label={t("Mitres")} checked={wantsAngles} onChange={setWantsAngles} />}
          <button
            type="button"
            className="quiet"
            aria-label={t("Remove {name}", { name: product.name })}
            onClick={onRemove}
          >
            {t("Remove")}
          </button>
        </span>
      </div>
      <Grid
        {...sheet}
        label={t("Lines of {name}", { name: product.name })}
        columns={columns}
        maxRows={LIMITS.pieceRows}
        idOf={({ id }) => id}
        sign={({ length }) => typeof length === "number" && <Swatch length={length} />}
      />
      {children?.(wantsAngles)}
    </div>
  );
}
