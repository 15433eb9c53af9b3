/** The ways to write each unit. The first is the one that is indexed. */
const UNITS = [
  `in inch inches " ” '' ′′`,
  `ft foot feet ' ’ ′`,
  'yd yds yard yards',
  'mm millimeter millimeters millimetre millimetres',
  'cm centimeter centimeters centimetre centimetres',
  'm meter meters metre metres',
  'km kilometer kilometers kilometre kilometres',
  'ml milliliter milliliters millilitre millilitres',
  'cl centiliter centiliters centilitre centilitres',
  'l ltr liter liters litre litres',
  'gal gallon gallons',
  'qt quart quarts',
  'oz ounce ounces',
  'lb lbs pound pounds',
  'mg milligram milligrams',
  'g gr gram grams gramm gramme grammes',
  'kg kilo kilos kilogram kilograms kilogramm',
  'v volt volts',
  'w watt watts',
  'kw kilowatt kilowatts',
  'a amp amps ampere amperes',
  'ah',
  'mah',
  'hp horsepower',
  'hz hertz',
  'mb megabyte megabytes',
  'gb gigabyte gigabytes',
  'tb terabyte terabytes',
  'pc pcs piece pieces',
  'pk pack packs',
].map((line) => line.split(' '));
export const UNIT_OF = new Map(UNITS.flatMap((names) => names.map((name) => [name, names[0] ?? name] as const)));

/** Metric units, each with the power of ten that it is of the smallest of its kind. */
const SCALES: Record<string, number>[] = [
  { ml: 0, cl: 1, l: 3 },
  { g: 0, kg: 3 },
  { mm: 0, cm: 1, m: 3 },
];

/** A `Word` that is a metric amount, in the other units of its kind: "75cl" and "0.75l" for 750 ml. */
export function inOtherUnits({ key, token }: { key: string; token: string }): string[] {
  const unit = token.slice(key.length);
  const scale = SCALES.find((units) => Object.hasOwn(units, unit));
  return Object.entries(scale ?? {}).flatMap(([other, power]) => {
    const amount = Number(`${key.replace('·', '.')}e${(scale?.[unit] ?? 0) - power}`);
    return other !== unit && /^\d{1,4}(\.\d\d?)?$/.test(String(amount)) ? `${amount}${other}` : [];
  });
}
