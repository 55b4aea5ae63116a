import de from "../../words/de.json";
import fr from "../../words/fr.json";
import { speak } from "../../words/t";

const CATALOGS = { en: {}, fr, de };

export const SPOKEN = Object.keys(CATALOGS);

export const speakIn = (language) => speak({ language, locale: language, catalog: CATALOGS[language] });
