import { useMemo } from "react";
import { pricePerMm, sawingOf } from "../../../workshop/plans/costs";
import { one, settingsIn } from "../../../workshop/store";
import { useLive, workshop } from "../records/database";
import type { SteelPrice } from "./cost-unit";

/** Null if the product has no price, and undefined until it is read. */
export function useSteelPrice(productId: string): SteelPrice | null | undefined {
  const read = useLive(
    () => workshop.read(async (store) => [await settingsIn(store), await one(store, "products", productId)] as const),
    [productId],
  );
  return useMemo(() => {
    if (!read) return undefined;
    const [settings, product] = read;
    const perMm = product && pricePerMm(product);
    if (!product || !perMm) return null;
    const { hourlyRate, offcutHandling } = sawingOf(settings, product);
    const estimated = hourlyRate === null || offcutHandling === null;
    return { centsPerMm: 100 * perMm, currency: settings.currency, estimated };
  }, [read]);
}
