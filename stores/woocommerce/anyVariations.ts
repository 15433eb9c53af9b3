import { z } from 'zod';
import { addIfNew } from '../addIfNew.ts';
import { looseList, looseText, memberOf } from '../mapping/json.ts';
import type { Draft, VariantDraft } from '../mapping/Mapping.ts';
import { cleanLabel, fold } from '../mapping/text.ts';
import { choiceKey, withChoices } from '../ordering/StoreOrder.ts';
import type { WooRecord } from './productFields.ts';

/** A product that would have more variants keeps its variations as they are, and is sold through its own page. */
const MAX_VARIANTS = 1000;

type Option = NonNullable<VariantDraft['options']>[number];

/** The first two fields after the name are the REST API's, and the others the Store API's. */
const attributes = looseList(
  z.object({
    name: looseText,
    variation: z.boolean().catch(false),
    options: looseList(looseText),
    has_variations: z.boolean().catch(false),
    taxonomy: looseText,
    terms: looseList(z.object({ name: looseText, slug: looseText })),
  }),
);

/** For each attribute that the variations differ by, its options. */
export const optionListsOf = (product: unknown): Option[][] =>
  attributes
    .parse(memberOf(product, 'attributes'))
    .filter(({ variation, has_variations }) => variation || has_variations)
    .map(({ name, options, terms }) =>
      [...options, ...terms.map((term) => term.name)].map((value) => ({ name, value })),
    )
    .filter((options) => options.length > 0);

const keysOf = (options: readonly Option[] = []) => options.map(({ name, value }) => choiceKey(name, value));
const isNamed = (options: readonly Option[], name: string) =>
  options.some((option) => fold(cleanLabel(option.name)) === fold(cleanLabel(name)));

/**
 * A variation with "Any size" cannot be bought until the size is chosen, so it becomes one variant for each size, all
 * drawing on its stock. Where two variations fit a choice, the one that names it wins, and else the first.
 */
export function expandAnyVariations(draft: Draft, product: WooRecord): Draft {
  const lists = optionListsOf(product);
  const openIn = ({ externalId, options = [] }: VariantDraft) =>
    externalId === undefined ? [] : lists.filter((list) => list.some(({ name }) => !isNamed(options, name)));
  const count = draft.variants.reduce((sum, one) => sum + openIn(one).reduce((n, { length }) => n * length, 1), 0);
  if (count > MAX_VARIANTS || draft.variants.every((one) => openIn(one).length === 0)) return draft;

  const combinationOf = ({ options }: VariantDraft) => keysOf(options).sort().join();
  const taken = new Set(draft.variants.map(combinationOf));
  const variants = draft.variants.flatMap((variant) => {
    const open = openIn(variant);
    if (open.length === 0) return variant;
    const chosen = combinations(open).map((choices) => choose(variant, choices, lists));
    return chosen.filter((one) => addIfNew(taken, combinationOf(one)));
  });
  // An option is not also a facet value of the whole product.
  const facetValues = draft.facetValues?.filter(({ facet }) => !isNamed(lists.flat(), facet));
  return { ...draft, variants, facetValues };
}

/**
 * For a file, whose products are chosen and bought in their shop: a variation with "Any size" stays one variant, which
 * a filter finds under every size that no other variation has taken from it.
 */
export function withOpenChoices(variants: VariantDraft[], lists: Option[][]): VariantDraft[] {
  const combinationOf = (options?: Option[]) => keysOf(options).sort().join();
  const taken = new Set(variants.map(({ options }) => combinationOf(options)));
  return variants.map((variant) => {
    const { options = [], facetValues = [] } = variant;
    const open = lists
      .flat()
      .filter((one) => !isNamed(options, one.name) && !taken.has(combinationOf([...options, one])));
    return {
      ...variant,
      facetValues: [...facetValues, ...open.map(({ name, value }) => ({ facet: name, name: value }))],
    };
  });
}

const combinations = (lists: Option[][]) =>
  lists.reduce<Option[][]>((all, list) => all.flatMap((chosen) => list.map((option) => [...chosen, option])), [[]]);

function choose(variant: VariantDraft, choices: Option[], lists: Option[][]): VariantDraft {
  const { externalId = '', options = [], stock } = variant;
  const placeOf = ({ name }: Option) => lists.findIndex((list) => isNamed(list.slice(0, 1), name));
  return {
    ...variant,
    externalId: withChoices(externalId, keysOf(choices)),
    options: [...options, ...choices].sort((a, b) => placeOf(a) - placeOf(b)),
    stock: stock?.quantity === undefined ? stock : { pool: `variation ${externalId}`, ...stock },
  };
}

/** The choices with these keys as `add-item` takes them, from a product of the Store API. It wants a term's slug. */
export const spellChoices = (product: WooRecord | undefined, keys: readonly string[]) =>
  attributes
    .parse(product?.attributes)
    .flatMap(({ name, taxonomy, terms }) =>
      terms
        .filter((term) => keys.includes(choiceKey(name, term.name)))
        .map(({ slug }) => ({ attribute: taxonomy || name, value: slug })),
    );
