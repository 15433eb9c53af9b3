import type { FacetLayoutDefinition } from '../../../platform/config/merchandisingConfig.ts';
import { facetOf } from '../model/facets.ts';

/** A store's raw tags, which are mostly meant for its own use. */
const TAGS = 'tag';

/** The facets that a layout lists, in its order. Those that it does not name keep theirs, but for the tags. */
export function layOut<Facet extends { code: string }>(
  facets: readonly Facet[],
  { order = [], hidden = [], showOthers = true }: Partial<FacetLayoutDefinition> = {},
): Facet[] {
  const placeOf = ({ code }: Facet) =>
    order.includes(code) ? order.indexOf(code) : order.length + Number(code === TAGS);
  return facets
    .filter(({ code }) => !hidden.includes(code) && (showOthers || order.includes(code)))
    .sort((a, b) => placeOf(a) - placeOf(b));
}

const SIZE_FACET = /(^|-)(sizes?|tailles?|pointure|tallas?|taglia|tamanho|rozmiar)(-|$)|(gro|groe)sse$|maat$|storlek$/;

const LETTER_SIZE =
  /(?<=^|-)(?:(\d)-?x(?:-?(s|l)(?:mall|arge)?)?|((?:x-?|extra-)*)(s|sm|small|m|med|medium|l|lg|large))(?=-|$)/g;
const STEPS: Partial<Record<string, number>> = { s: -1, m: 0, l: 1 };
const NAMED_SIZES = ['preemie', 'newborn', 'nb', 'twin', 'twin-xl', 'single', 'full', 'double', 'queen', 'king'];

/** A label such as UK, a number with its fraction, and the first word after it. */
const MEASURE = /^(\D*?)-?(?:(\d+(?:\.\d+)?)(?![\d_]))?(?:-?(\d+)_([2348]|16)(?!\d))?(?<=\d)[^a-z]*([a-z]*)/;
/** Units that measure the same, by their worth. Babies' "3M" pass for metres, and so still come before "2T". */
const UNITS: [RegExp, number][][] = [
  [
    [/^mm/, 1],
    [/^cm/, 10],
    [/^in/, 25.4],
    [/^(ft|feet)$/, 304.8],
    [/^m$/, 1000],
  ],
  [
    [/^mo/, 1],
    [/^(t|y|yrs?|years?)$/, 12],
  ],
  [
    [/^ml$/, 1],
    [/^cl$/, 10],
    [/^(l|lit(er|re)s?)$/, 1000],
  ],
  [
    [/^g$/, 1],
    [/^oz$/, 28.35],
    [/^lbs?$/, 453.6],
    [/^kg$/, 1000],
  ],
  [
    [/^mb$/, 1],
    [/^gb$/, 1e3],
    [/^tb$/, 1e6],
  ],
];

type SizeKey = [kind: number, label: string, ...amounts: number[]];

/** Letter sizes come first, then named ones, then numbers by their label and unit, and then all else. */
function sizeKeyOf(slug: string): SizeKey {
  const letters = [...slug.matchAll(LETTER_SIZE)];
  if (letters[0]?.index === 0 && !/^\d-?x-?\d/.test(slug)) {
    const steps = letters.map(([, times, end = 'l', extras = '', size = end]) => {
      const extra = Number(times ?? extras.split('x').length - 1);
      return (STEPS[size.charAt(0)] ?? 0) * (1 + extra);
    });
    return [0, '', steps[0] ?? 0, steps.at(-1) ?? 0];
  }
  if (NAMED_SIZES.includes(slug)) return [1, '', NAMED_SIZES.indexOf(slug)];
  const [isMeasure, label = '', whole = 0, above = 0, below = 1, unit = ''] = MEASURE.exec(slug) ?? [];
  if (!isMeasure) return [/^\d/.test(slug) ? 2 : 3, '', 0, parseFloat(slug) || 0];
  const measure = UNITS.findIndex((units) => units.some(([name]) => name.test(unit)));
  const [, worth = 1] = UNITS[measure]?.find(([name]) => name.test(unit)) ?? [];
  return [2, label, measure + 1, (Number(whole) + Number(above) / Number(below)) * worth];
}

const byNumbers = new Intl.Collator('en', { numeric: true });

/** Puts the values of a facet of sizes in size order, and leaves any other's as they are. */
export function inDisplayOrder<Value extends { id: string }>(values: Value[]): Value[] {
  const code = facetOf(values[0]?.id ?? '');
  if (!SIZE_FACET.test(code)) return values;
  const keyed = values.map((value) => ({ value, key: sizeKeyOf(value.id.slice(code.length + 1)) }));
  const compare = ([kindA, labelA, ...a]: SizeKey, [kindB, labelB, ...b]: SizeKey) =>
    kindA - kindB || byNumbers.compare(labelA, labelB) || (a.map((n, i) => n - (b[i] ?? 0)).find(Boolean) ?? 0);
  return keyed
    .sort((a, b) => compare(a.key, b.key) || byNumbers.compare(a.value.id, b.value.id))
    .map(({ value }) => value);
}
