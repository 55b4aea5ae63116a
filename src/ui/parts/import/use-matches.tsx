import { useMemo, useState, type ReactNode } from "react";
import { productMatcher } from "../../../files/match-products";
import { listProducts } from "../../../storage/products";
import { t } from "../../../words/t";
import { productKey } from "../../../workshop/stock/product-name";
import { attempt } from "../../kit/common/notices";
import { Select } from "../../kit/controls/Select";
import { ProductPicker } from "../records/ProductPicker";
import { ask, send, useLive } from "../records/database";

const MOST_SHOWN = 60;

export interface Matches {
  /** The workshop's name for a list's; empty while the user has yet to say. */
  meantBy: (name: string) => string;
  /** The choices, to show beside the button that takes the list. */
  fields: ReactNode;
  /** Keeps the answers in the books. The list is taken by then, so a failure is only shown. */
  remember: () => void;
}

/**
 * Finds the workshop's products for the names in a list. No product is made, or stands for another, unseen.
 * `bare`: the list brings neither stock nor prices.
 */
export function useMatches(lines: readonly { product: string }[], bare = false): Matches {
  const key = JSON.stringify([...new Set(lines.map((line) => line.product))].filter(Boolean));
  const ours = useLive(async () =>
    (await ask(listProducts, { archived: true, limit: Infinity })).filter(({ office }) => !office),
  );
  const products = useMemo(() => ours?.map(({ name }) => name), [ours]);
  const matcher = useMemo(() => products && productMatcher(products), [products]);
  const matches = useMemo(() => matcher?.(JSON.parse(key) as string[]), [matcher, key]);
  const memory = useMemo(
    () => new Map(ours?.flatMap(({ name, knownAs = [] }) => knownAs.map((as) => [as, name]))),
    [ours],
  );
  const [chosen, setChosen] = useState(new Map<string, string>());
  const [picking, setPicking] = useState("");
  const choose = (names: string[], meant?: string): void =>
    setChosen(new Map([...chosen, ...names.map((name) => [name, meant ?? name] as const)]));
  const remembered = (name: string): string | undefined => memory.get(productKey(name));

  const meant = new Map(
    [...(matches ?? [])].map(([name, match]) => [
      name,
      match ? (chosen.get(name) ?? remembered(name) ?? match.likely) : name,
    ]),
  );
  const unknown = [...(matches ?? [])].flatMap(([name, match]) => (match ? { name, ...match } : []));
  const fresh = unknown.filter(({ name, candidates }) => candidates.length === 0 && meant.get(name) === name);
  const freshNames = fresh.map(({ name }) => name).join(", ");
  const offered = unknown.filter((each) => !fresh.includes(each));
  const open = offered.filter(({ name }) => !meant.get(name)).map(({ name }) => name);

  const fields = unknown.length > 0 && (
    <div className="import-matches stack">
      {fresh.length > 0 && (
        <p className="note warn">
          {bare
            ? t("New products, with no stock or price yet: {names}", { names: freshNames })
            : t("New products: {names}", { names: freshNames })}
        </p>
      )}
      <div className="row">
        {offered.map(({ name, candidates }) => {
          const own = [...new Set([meant.get(name)!, ...candidates])].filter((one) => one && one !== name);
          const options = [
            ["", t("Choose…")],
            ...own.map((one) => [one, one]),
            [name, t("New product: {name}", { name })],
          ];
          return (
            <Select
              key={name}
              label={
                !chosen.has(name) && remembered(name)
                  ? t("“{name}” is, as last time", { name })
                  : t("“{name}” is", { name })
              }
              options={Object.fromEntries(options)}
              value={meant.get(name)!}
              onChange={(one) => choose([name], one)}
            />
          );
        })}
        {open.length > 1 && (
          <button type="button" onClick={() => choose(open)}>
            {t("The other {count} are new products", { count: open.length })}
          </button>
        )}
        {products!.length > 0 && (
          <Select
            label={t("Find another product for")}
            options={Object.fromEntries([
              ["", t("Choose a name…")],
              ...unknown.slice(0, MOST_SHOWN).map(({ name }) => [name, name]),
            ])}
            value={picking}
            onChange={setPicking}
          />
        )}
        {picking && (
          <ProductPicker
            label={t("Our product for “{name}”", { name: picking })}
            onPick={(one) => {
              choose([picking], one);
              setPicking("");
            }}
          />
        )}
      </div>
    </div>
  );

  return {
    meantBy(name) {
      const one = meant.get(name) ?? "";
      // A name may mean another new name of the list, which in turn was matched.
      return meant.get(one) ?? one;
    },
    fields,
    remember() {
      // An offer that stood because it was the only one must be weighed again when there are two.
      const answers = [...chosen].filter(([name]) => meant.has(name));
      const names = answers.map(([theirs, one]) => ({ key: productKey(theirs), ours: meant.get(one) ?? one }));
      if (names.length > 0) attempt(() => send("rememberNames", { names }));
    },
  };
}
