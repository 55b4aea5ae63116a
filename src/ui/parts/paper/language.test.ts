import "fake-indexeddb/auto";
import { acceptQuote, deliver, finishBundle } from "../../../storage/testing/commands";
import { draft, openBundles, releaseAll, workshop } from "../../../storage/testing/workshop";
import { afterAll, expect, it } from "vitest";
import { getQuote } from "../../../storage/quotes";
import de from "../../../words/de.json";
import { speak } from "../../../words/t";
import { DEFAULT_SETTINGS } from "../../../workshop/plans/costs";
import { formatFor } from "../../kit/common/format";
import { deliveryDoc } from "./delivery-doc";
import { quoteDoc } from "./quote-doc";

const ENGLISH = { language: "en", locale: "en-GB", catalog: {} };
const GERMAN = { language: "de", locale: "de-DE", catalog: de };
afterAll(() => speak(ENGLISH));

it("writes the same papers whoever opens them, unless the customer has no language", async () => {
  const shop = await workshop({ length: 6000, count: 1 });
  const id = await draft(shop, [[1234.5, 2]]);
  await acceptQuote(shop.db, id);
  await releaseAll(shop.db);
  for (const ref of await openBundles(shop.db)) await finishBundle(shop.db, ref);
  const [note, view] = [await deliver(shop.db, id), await getQuote(shop.db, id)];
  for (const line of [note.lines[0], view.quote.parts[0].lines[0]]) {
    Object.assign(line, { tight: true, angles: [22.5, -22.5], plane: "flange" });
  }

  function papers(speech, language) {
    speak(speech);
    const [{ company }, format] = [DEFAULT_SETTINGS, formatFor("mm")];
    const priced = { ...view, quote: { ...view.quote, language } };
    const quotes = ["quote", "confirmation"].map((kind) => quoteDoc(priced, company, format, { kind }));
    return [...quotes, deliveryDoc({ ...note, language }, company, format)];
  }

  for (const language of ["en", "fr", "de"]) expect(papers(GERMAN, language)).toEqual(papers(ENGLISH, language));
  expect(JSON.stringify(papers(GERMAN, "fr"))).toMatch(/Devis.*22,5°.*trapèze.*1\s234,5\smm.*Bon de livraison/);
  expect(papers(GERMAN, undefined)).toEqual(papers(ENGLISH, "de"));
});

it("says on a French paper whether the total includes tax", async () => {
  const shop = await workshop({ length: 6000, count: 1 });
  const view = await getQuote(shop.db, await draft(shop, [[1000, 2]]));
  const names = (taxPercent) => {
    const priced = { ...view, quote: { ...view.quote, language: "fr" }, price: { ...view.price, taxPercent } };
    return quoteDoc(priced, DEFAULT_SETTINGS.company, formatFor("mm"), { kind: "quote" }).sums.map(([name]) => name);
  };
  expect(names(20)).toEqual(["Total HT", expect.stringMatching(/^TVA 20\s%$/), "Total TTC"]);
  expect(names(0)).toEqual(["Total HT"]);
});
