import { JSONParser } from '@streamparser/json';
import { follow, opened, stepsOf, valuesAt } from '../custom/fieldMapping.ts';
import { functionFormat } from '../custom/recordFormats.ts';
import { openCustomFile } from '../custom/records.ts';
import { openTextFile, syntaxOf, type TextFile } from '../files/TextFile.ts';
import { isRecord } from '../mapping/json.ts';
import { type Column, ColumnMatcher, columnsOf, FIELD_RULES, isStep, scoreOfName } from './columns.ts';

const MAX_DEPTH = 6;

/** The `records` of JSON documents: the path to their largest list of objects. None where they are the records, or the list. */
function findRecords(documents: unknown[]): string | undefined {
  const [first] = documents;
  if (documents.length > 1 && isRecord(first) && areNamed(documents)) return undefined;
  const [largest] = listsIn(first, []).toSorted((a, b) => b.size - a.size);
  if (!largest) return undefined;
  const path = [...largest.steps, '*', ...wrapperOf(follow(first, [...largest.steps, '*']))].join('.');
  if (Array.isArray(first) && path === '*') return undefined;
  return largest.isArray ? path.replace(/\.\*$/, '') : path;
}

/** Which tells JSON Lines from saved pages. */
const areNamed = (records: unknown[]) =>
  columnsOf(records).some(({ path, isList }) => !isList && scoreOfName(path, FIELD_RULES.name.names) > 0);

function listsIn(value: unknown, steps: string[]): { steps: string[]; size: number; isArray: boolean }[] {
  const isArray = Array.isArray(value);
  if (isArray ? value.some(isRecord) : isKeyedById(value))
    return [{ steps, isArray, size: JSON.stringify(value).length }];
  if (!isRecord(value) || steps.length >= MAX_DEPTH) return [];
  return Object.entries(value).flatMap(([key, member]) => (isStep(key) ? listsIn(member, [...steps, key]) : []));
}

function isKeyedById(value: unknown): boolean {
  const members = isRecord(value) ? Object.values(value) : [];
  if (members.length < 2 || !members.every(isRecord)) return false;
  return Object.keys(members[0] ?? {}).some((key) => members.every((member) => Object.hasOwn(member, key)));
}

/** The step into each entry where the record is all that it holds, as in GraphQL's edges. */
function wrapperOf(entries: unknown[]): string[] {
  const keys = new Set(entries.filter(isRecord).flatMap(Object.keys));
  keys.delete('cursor');
  const [key = '', other] = keys;
  return other === undefined && isStep(key) && follow(entries, stepsOf(`*.${key}`)).some(isRecord) ? [key] : [];
}

/** A sample's columns, and those of the variants that its records list. */
export interface Layout {
  ofRecords: Column[];
  /** The mapping's `variants`. */
  variants?: string;
  /** Their paths start at a variant. */
  ofVariants: Column[];
}

/** Lists of priced things that are no variants. */
const OTHERS = /relat|similar|upsell|cross|histor|shipping|tier|bundle|add.?on/i;

export function layoutOf(records: unknown[]): Layout {
  const all = columnsOf(records);
  const lists = new Set(all.flatMap(({ path }) => /^(.+?)\.\*\./.exec(path)?.[1] ?? []));
  for (const list of lists) {
    if (OTHERS.test(list)) continue;
    const entries = records.flatMap((record) => valuesAt(record, list).flatMap(opened));
    const [wrapper] = wrapperOf(entries);
    const ofVariants = columnsOf(entries.map((entry) => (wrapper && isRecord(entry) ? entry[wrapper] : entry)));
    if (!new ColumnMatcher().named(FIELD_RULES.price, ofVariants)) continue;
    const ofRecords = all.filter(({ path }) => !path.startsWith(`${list}.*`));
    return { ofRecords, variants: wrapper ? `${list}.*.${wrapper}` : list, ofVariants };
  }
  return { ofRecords: all, ofVariants: [] };
}

/** Each column by its path from the record. */
export function byFullPath({ ofRecords, ofVariants, variants = '' }: Layout): Map<string, Column> {
  const within = variants.includes('*') ? variants : `${variants}.*`;
  return new Map([
    ...ofRecords.map((column) => [column.path, column] as const),
    ...ofVariants.map((column) => [`${within}.${column.path}`, column] as const),
  ]);
}

const MAX_RECORDS = 2000;
/** Of a JSON file, in which the list of records is looked for. */
const MAX_CHARACTERS = 2 ** 21;

interface Sample {
  /** The custom store's setting of that name. */
  records?: string;
  rows: unknown[];
}

/** A file's first records, read as a custom store would read them. */
export async function readSample(path: string, encoding?: string): Promise<Sample> {
  const file = await openTextFile(path, { encoding });
  const records = syntaxOf(file) === 'json' ? findRecords(await firstDocuments(file)) : undefined;
  const rows: unknown[] = [];
  const enough = new AbortController();
  const options = { now: 0, encoding, signal: enough.signal };
  const collect = (record: unknown) => {
    if (rows.length < MAX_RECORDS) rows.push(record);
    else enough.abort();
    return null;
  };
  // Nothing is known of ids yet, so their lack is no fault.
  const format = { ...functionFormat(collect, options), idOf: () => 'any' };
  let firstProblem = '';
  try {
    for await (const entry of (await openCustomFile(path, records, format, options)).entries)
      if (entry.kind === 'problem') firstProblem ||= ` Line ${entry.line}: ${entry.message}.`;
  } catch (error) {
    if (!enough.signal.aborted) throw error;
  }
  if (rows.length === 0) throw file.refuse(`has no records to suggest a mapping from.${firstProblem}`);
  return { records, rows };
}

/** The last may be cut short. Where the JSON is faulty, reading the records says so. */
async function firstDocuments(file: TextFile): Promise<unknown[]> {
  const documents = new Set<unknown>();
  const parser = new JSONParser({ separator: '' });
  parser.onValue = ({ value, parent, stack }) => void documents.add(stack[1]?.value ?? parent ?? value);
  const faults: Error[] = [];
  parser.onError = (fault) => void faults.push(fault);
  let length = 0;
  for await (const chunk of file.chunks()) {
    parser.write(chunk);
    if (faults.length > 0 || (length += chunk.length) > MAX_CHARACTERS) break;
  }
  return [...documents];
}
