import type { ProductQuery } from '../generated/graphql.ts';

export type Variant = NonNullable<ProductQuery['product']>['variants'][number];

const valueOf = (variant: Variant, option: string) => variant.options.find(({ name }) => name === option)?.value;

interface Choice {
  name: string;
  /** Where choosing it leads. */
  variant: Variant;
  /** Why it cannot be had with the other options as they are. */
  obstacle?: string;
}

const stockOf = ({ inStock }: Variant) => (inStock === false ? 'sold out' : undefined);

/** Each value leads to the variant that keeps the most of the other options, and of those to one in stock. */
function choicesOf(option: string, variants: readonly Variant[], chosen: Variant): Choice[] {
  const others = chosen.options.filter(({ name }) => name !== option);
  const kept = (variant: Variant) => others.filter(({ name, value }) => valueOf(variant, name) === value).length;
  const rank = (variant: Variant) => 2 * kept(variant) + Number(variant.inStock !== false);
  const best = new Map<string, Variant>();
  for (const variant of variants) {
    const value = valueOf(variant, option) ?? '';
    const rival = best.get(value);
    if (!rival || rank(variant) > rank(rival)) best.set(value, variant);
  }
  return [...best].map(([name, variant]) => ({
    name,
    variant,
    obstacle: kept(variant) < others.length ? 'only with other choices' : stockOf(variant),
  }));
}

/** By option, where the options tell all variants apart, and else by the variants' names. */
function groupsOf(variants: readonly Variant[], chosen: Variant, productName: string): [string, Choice[]][] {
  const options = chosen.options.map(({ name }) => name);
  const rows = variants.map((variant) => options.map((option) => valueOf(variant, option)));
  const isGrid = new Set(rows.map((row) => JSON.stringify(row))).size === rows.length && rows.flat().every(Boolean);
  if (isGrid && options.length > 0) return options.map((option) => [option, choicesOf(option, variants, chosen)]);
  if (variants.length === 1 && chosen.name === productName) return [];
  const nameOf = (variant: Variant) => {
    const described = variant.options.map(({ name, value }) => `${name}: ${value}`).join(', ');
    const isOwnName = variant.name !== variant.options.map(({ value }) => value).join(' / ');
    return isOwnName ? variant.name : described;
  };
  return [['Option', variants.map((variant) => ({ name: nameOf(variant), variant, obstacle: stockOf(variant) }))]];
}

interface Props {
  productName: string;
  variants: readonly Variant[];
  chosen: Variant;
  choose: (variant: Variant) => void;
}

export const VariantPicker = ({ productName, variants, chosen, choose }: Props) => (
  <>
    {groupsOf(variants, chosen, productName).map(([option, choices]) =>
      choices.length === 1 ? (
        <p key={option}>
          <b>{option}:</b> {choices[0]?.name}
        </p>
      ) : (
        <fieldset key={option} class="variants">
          <legend>{option}</legend>
          {choices.map(({ name, variant, obstacle }, i) => (
            <label key={i}>
              <input type="radio" name={option} checked={variant.id === chosen.id} onChange={() => choose(variant)} />
              {obstacle ? <s>{name}</s> : name}
              {obstacle && <span class="unseen"> ({obstacle})</span>}
            </label>
          ))}
        </fieldset>
      ),
    )}
  </>
);
