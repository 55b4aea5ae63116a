import { t } from "../../words/t";
import type { Product } from "../records";
import { Refusal } from "../refusal";
import { productName } from "./product-name";
import { sectionOf } from "./section";

/** The yield strength that a structural grade is named after. */
const strengthOf = ({ name }: Product): number => Number(/\bS([1-9]\d\d)(?![\d./x])/.exec(productName(name))?.[1]);

const differ = <T>(a: T | null, b: T | null): boolean => a !== null && b !== null && a !== b;

/** Refuses what surely cannot stand in: another shape or outer size, or a weaker steel. What is unknown passes. */
export function refuseUnfitStandIn(asked: Product, standIn: Product): void {
  const [a, b] = [sectionOf(asked), sectionOf(standIn)];
  const names = { substitute: standIn.name, product: asked.name };
  if (differ(a.shape, b.shape) || differ(a.depth.web, b.depth.web) || differ(a.depth.flange, b.depth.flange))
    throw new Refusal(t("{substitute} cannot replace {product}: its shape or outer size is different.", names));
  if (strengthOf(standIn) < strengthOf(asked))
    throw new Refusal(t("{substitute} cannot replace {product}: it is a weaker grade.", names));
}
