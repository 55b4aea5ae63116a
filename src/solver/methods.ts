import { best } from "./best/best";
import type { Method } from "./run";

export const METHODS: readonly Method[] = [
  {
    id: "best",
    title: "Best",
    family: "optimiser",
    description: "Searches all ways to cut the job at once, and proves how much could at most still be saved.",
    plan: best,
  },
];

export function methodById(id: string): Method {
  const method = METHODS.find((candidate) => candidate.id === id);
  if (!method) throw new Error(`There is no method "${id}"`);
  return method;
}
