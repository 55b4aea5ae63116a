import "./lists.css";
import type { ReactNode } from "react";
import { t } from "../../../words/t";
import type { Quote } from "../../../workshop/records";

const FEW_PRODUCTS = 3;

/** A list's cell that says whom a quote is for, and of which products. No name is cut short. */
export function Whose({
  quote: { customer, reference, price },
  named = true,
}: {
  quote: Quote;
  named?: boolean;
}): ReactNode {
  const products = price?.parts.map(({ name }) => name) ?? [];
  return (
    <div className="whose">
      {[named && customer, reference].filter(Boolean).join(" · ")}
      {products.length <= FEW_PRODUCTS ? (
        <div className="muted small">{products.join(", ")}</div>
      ) : (
        <details className="muted small">
          <summary>{t("{count, plural, one {# product} other {# products}}", { count: products.length })}</summary>
          {products.join(", ")}
        </details>
      )}
    </div>
  );
}
