import type { ReactNode } from "react";
import { t } from "../../../words/t";
import { ProductPicker } from "./ProductPicker";

interface UnnamedRowsProps {
  lines: readonly { product: string }[];
  /** The name that is chosen for them so far. */
  product: string;
  onPick: (name: string) => void;
}

/** Asks for the product of a list's rows that name none, if it has any. */
export function UnnamedRows({ lines, product, onPick }: UnnamedRowsProps): ReactNode {
  if (lines.every((line) => line.product !== "")) return null;
  const label = product
    ? t("Rows that name no product are {product}", { product })
    : t("Product of the rows that name none");
  return <ProductPicker label={label} onPick={onPick} />;
}
