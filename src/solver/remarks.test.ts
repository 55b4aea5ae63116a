import { afterEach, expect, test } from "vitest";
import { solveHere } from "./testing/solve";
import fr from "../words/fr.json";
import { speak } from "../words/t";
import { checkPatterns } from "../model/check";
import { parseJob } from "../model/job-file";
import { sayRemark } from "../model/say-remark";

const job = parseJob({ stock: [{ length: 6000 }], pieces: [{ length: 4000, quantity: 2500 }] });
const speakFrench = () => speak({ language: "fr", locale: "fr", catalog: fr });
afterEach(() => speak({ language: "en", locale: "en", catalog: {} }));

test("a solver thread's English is translated with its figures", async () => {
  const [fault] = checkPatterns(job, [{ stock: 0, pieces: [0, 0], bundles: [1] }]);
  const declined = await solveHere(job, { method: "dp-exact", seconds: 5 }).catch(({ message }) => message);
  expect([fault, declined].map(sayRemark)).toEqual(["pattern 1 does not fit its bar", declined]);
  speakFrench();
  expect(sayRemark(fault)).toBe("le schéma 1 ne tient pas dans sa barre");
  expect(sayRemark(declined)).toMatch(/^Ce débit est trop grand.*\s: il compte 2\s500 pièces/);
  expect(sayRemark("Out of memory at 12,000")).toBe("Out of memory at 12,000");
});

test("a job's faults are in the language of whoever reads it", () => {
  speakFrench();
  expect(() => parseJob({ stock: [{ length: 0 }], pieces: [] })).toThrow(
    /^stock\[0\].length\s: doit être supérieur à 0$/,
  );
});
