import { InvalidInput } from '../../../platform/errors.ts';
import { listOf, quoted } from '../../../platform/messages.ts';
import { DATE_TIME_RULE } from '../../../platform/time.ts';
import type { KeyRange, Order } from '../engine/SearchEngine.ts';
import type { RangeInput, SearchInput, SortByInput } from '../generated/schema.ts';
import { attributeKey, baseUnitOf, fieldKey, inBaseUnit, orderedText, unitOf } from '../model/fieldKeys.ts';
import type { SearchableField } from '../model/ProductRecord.ts';
import { slugify } from '../model/text.ts';
import { editDistance } from '../model/spelling.ts';
import type { SearchScope } from './Search.ts';

const MAX_RANGES = 20;
/** As long as an attribute's name can be. */
const MAX_NAME_LENGTH = 255;
const TYPO_EDITS = 2;

interface FieldPlan {
  ranges?: KeyRange[];
  tags: string[][];
  order?: Order;
  /** Throws `InvalidInput` unless the channel has the attributes. Only a first page asks, so that no write ends a walk. */
  checkFields?: () => Promise<void>;
}

interface PlannedRange {
  range?: KeyRange;
  tag?: string;
  check?: () => Promise<void>;
}

/** Puts `ranges` and `sortBy` in the engine's terms. Throws `InvalidInput`. */
export async function planFields(scope: SearchScope, { ranges: given, sortBy }: SearchInput): Promise<FieldPlan> {
  if (!given?.length && !sortBy) return { tags: [] };
  if (given && given.length > MAX_RANGES) throw new InvalidInput('ranges', `ranges holds ${MAX_RANGES} at most.`);
  const declared = await scope.fields.declared();
  const planned = (given ?? []).map((input, i) => {
    const path = `ranges.${i}`;
    const field = declared.find(({ name }) => name === input.field);
    return field ? rangeOfField(scope, field, input, path) : rangeOfAttribute(scope, declared, input, path);
  });
  const ranges = planned.flatMap(({ range }) => range ?? []).sort((a, b) => (a.key < b.key ? -1 : 1));
  const tags = planned.flatMap(({ tag }) => tag ?? []).sort();
  return {
    ranges: ranges.length > 0 ? ranges : undefined,
    tags: tags.map((tag) => [tag]),
    order: sortBy ? orderOf(declared, sortBy) : undefined,
    async checkFields() {
      for (const { check } of planned) await check?.();
    },
  };
}

function orderOf(declared: readonly SearchableField[], { field: name, direction }: SortByInput): Order {
  const field = declared.find((one) => one.name === name);
  if (field) return { ranked: false, key: fieldKey(field), descending: direction === 'DESC', missingLast: true };
  throw unknownField('sortBy.field', name, declared, 'to sort by: no subgraph marks it @searchable');
}

function rangeOfField(scope: SearchScope, field: SearchableField, input: RangeInput, path: string): PlannedRange {
  const { name, type } = field;
  if (type !== 'NUMBER' && type !== 'DATE') {
    const example = scope.facets.canonical(`${name}:${type === 'BOOLEAN' ? 'true' : 'value'}`);
    throw new InvalidInput(`${path}.field`, `${name} is a facet. Filter by it in facetValueIds, as ${example}.`);
  }
  if (input.unit) throw new InvalidInput(`${path}.unit`, `Only an attribute has a unit, and ${name} is none.`);
  return { range: keyRange(fieldKey(field), boundsOf(type, input, path)) };
}

function rangeOfAttribute(
  { fields, channel, budget }: SearchScope,
  declared: readonly SearchableField[],
  input: RangeInput,
  path: string,
): PlannedRange {
  const unknown = (use = 'or numeric attribute to filter by') =>
    unknownField(`${path}.field`, input.field, declared, use);
  if (input.field.length > MAX_NAME_LENGTH) throw unknown();
  if (input.from ?? input.to) throw unknown('that is a date, which from and to need');
  const code = slugify(input.field);
  const unit = input.unit == null ? undefined : unitOf(input.unit);
  const base = unit && baseUnitOf(unit);
  const bounds = boundsOf('NUMBER', input, path);

  async function check() {
    const [attribute] = await fields.attributesIn(channel, budget, code);
    if (!attribute) throw unknown();
    const { name, units } = attribute;
    const isClear =
      unit === undefined ? units.length === 1 : units.some((one) => one === unit || (base && baseUnitOf(one) === base));
    if (isClear || !bounds) return;
    const has = `The values of ${quoted(name)} have the unit ${listOf(units.map(quoted))}`;
    const fault = unit === undefined ? 'so say which one is meant' : `and none converts to ${quoted(unit)}`;
    throw new InvalidInput(`${path}.unit`, `${has}, ${fault}.`);
  }

  if (!bounds) return { check };
  if (!base) {
    const tag = unit === undefined ? undefined : attributeKey(code, unit);
    return { range: keyRange(attributeKey(code), bounds), tag, check };
  }
  const converted = { min: inBaseUnit(bounds.min, unit), max: inBaseUnit(bounds.max, unit) };
  return { range: keyRange(attributeKey(code, base), converted), check };
}

interface Bounds {
  min: number;
  max: number;
}

const keyRange = (key: string, bounds: Bounds | undefined): KeyRange | undefined =>
  bounds && { key, min: orderedText(bounds.min), max: orderedText(bounds.max) };

const BOUNDS = { NUMBER: ['min', 'max'], DATE: ['from', 'to'] } as const;

/** Nothing where none is given, as a form that is not filled in sends it. */
function boundsOf(type: keyof typeof BOUNDS, input: RangeInput, path: string): Bounds | undefined {
  const [lower, upper] = BOUNDS[type];
  const misplaced = BOUNDS[type === 'DATE' ? 'NUMBER' : 'DATE'].find((name) => input[name] != null);
  if (misplaced) {
    const message = `${quoted(input.field)} is a ${type.toLowerCase()}, so its bounds are ${lower} and ${upper}.`;
    throw new InvalidInput(`${path}.${misplaced}`, message);
  }
  if (input[lower] == null && input[upper] == null) return undefined;
  const min = Number(input[lower] ?? -Infinity);
  const max = Number(input[upper] ?? Infinity);
  if (Number.isNaN(min) || Number.isNaN(max)) throw new InvalidInput(path, `${path}: from and to ${DATE_TIME_RULE}.`);
  if (min > max) throw new InvalidInput(path, `${path}: ${lower} is beyond ${upper}.`);
  return { min, max };
}

function unknownField(path: string, name: string, declared: readonly SearchableField[], use: string): InvalidInput {
  const asked = name.slice(0, MAX_NAME_LENGTH).toLowerCase();
  const meant = declared.find((field) => editDistance(field.name.toLowerCase(), asked) <= TYPO_EDITS);
  const hint = meant ? `Did you mean ${meant.name}?` : 'The query searchableFields lists what there is.';
  return new InvalidInput(path, `There is no field ${quoted(name)} ${use}. ${hint}`);
}
