// The words of the lists that are exported to be read in again. They are part of a file format, and so in no catalog:
// a list that was saved in one language must read the same in any other.
import type { Language } from "../words/speaker";
import { speech } from "../words/t";

const ENGLISH = {
  /** The second heading of each is the length's, and gets its unit. */
  cuts: ["Product", "Length", "Quantity", "Tolerance", "Mark", "Note"],
  stock: ["Product", "Length", "Quantity", "Offcut", "Location", "Heat", "Arrives"],
  /** Added where any line is mitred. */
  mitre: ["Head angle", "Tail angle", "Mitre plane"],
  /** Added to the lines of several orders. */
  whose: ["Order", "Customer"],
  /** Added to stock where any offcut has a number. */
  number: ["Offcut number"],
  customers: [
    "Name",
    "Account",
    "Address",
    "Contact",
    "Phone",
    "Email",
    "Language",
    "Tax number",
    "Tax rate (%)",
    "Terms",
    "Discount (%)",
  ],
  site: "Delivery address",
  tight: "tight",
  normal: "normal",
  web: "web",
  flange: "flange",
  compound: "compound",
  unlimited: "unlimited",
  yes: "yes",
  no: "no",
};

const WORDS: Record<Language, typeof ENGLISH> = {
  en: ENGLISH,
  fr: {
    cuts: ["Article", "Longueur", "Quantité", "Tolérance", "Repère", "Remarque"],
    stock: ["Article", "Longueur", "Quantité", "Tombant", "Emplacement", "Coulée", "Arrivée prévue"],
    mitre: ["Angle 1", "Angle 2", "Plan du biais"],
    whose: ["Commande", "Client"],
    number: ["N° de tombant"],
    customers: [
      "Nom",
      "Compte",
      "Adresse",
      "Contact",
      "Téléphone",
      "E-mail",
      "Langue",
      "N° de TVA",
      "Taux de TVA (%)",
      "Conditions",
      "Remise (%)",
    ],
    site: "Adresse de livraison",
    tight: "serrée",
    normal: "normale",
    web: "âme",
    flange: "ailes",
    compound: "hors plan",
    unlimited: "illimité",
    yes: "oui",
    no: "non",
  },
  de: {
    cuts: ["Artikel", "Länge", "Menge", "Toleranz", "Position", "Bemerkung"],
    stock: ["Artikel", "Länge", "Menge", "Reststück", "Lagerplatz", "Charge", "Erwartet am"],
    mitre: ["Winkel 1", "Winkel 2", "Gehrungsebene"],
    whose: ["Auftrag", "Kunde"],
    number: ["Reststücknummer"],
    customers: [
      "Name",
      "Konto",
      "Adresse",
      "Ansprechpartner",
      "Telefon",
      "E-Mail",
      "Sprache",
      "USt-IdNr.",
      "Steuersatz (%)",
      "Zahlungsbedingungen",
      "Rabatt (%)",
    ],
    site: "Lieferadresse",
    tight: "eng",
    normal: "normal",
    web: "Steg",
    flange: "Flansch",
    compound: "Schifterschnitt",
    unlimited: "unbegrenzt",
    yes: "ja",
    no: "nein",
  },
};

export const exportWords = (): typeof ENGLISH => WORDS[speech().language];

/** Whether these head one of our own lists of pieces or stock, which hold no totals, whatever their marks say. */
export function isExport(headings: string[]): boolean {
  const written = headings.join().replace(/ \(.*\)/, "");
  return Object.values(WORDS).some(({ cuts, stock, ...added }) => {
    const bare = [added.number, added.whose, added.mitre].reduce(
      (rest, more) => rest.replace(`,${more.join()}`, ""),
      written,
    );
    return bare === cuts.join() || bare === stock.join();
  });
}

/** Whether it is our own heading for the day on which a lot is due. */
export const headsArrival = (heading: string): boolean =>
  Object.values(WORDS).some(({ stock }) => heading === stock.at(-1));
