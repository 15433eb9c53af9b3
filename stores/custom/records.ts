import { SetupError } from '../../platform/errors.ts';
import { quoted } from '../../platform/messages.ts';
import { twoColumns } from '../files/Columns.ts';
import type { ExportEntry, Format, ReadOptions, Row, StoreExport } from '../files/Format.ts';
import { jsonRows, parseExactJson } from '../files/json.ts';
import { readRows } from '../files/readRows.ts';
import type { Report } from '../files/Report.ts';
import { findHeader, tableRows } from '../files/table.ts';
import { openTextFile, syntaxOf, type TextFile } from '../files/TextFile.ts';
import { fold } from '../mapping/text.ts';
import { RecordsPath, stepsOf } from './fieldMapping.ts';

/** One pass's way from a source's records to products: by a declared mapping, or by the operator's function. */
export interface RecordFormat extends Omit<Format<unknown>, 'split'> {
  /** The columns without which a row of a table is not its header, each by the paths that would do. */
  required: string[][];
  /** Every path that it reads. */
  paths: string[];
  /** Makes a record the row that is kept until all have been read. Nothing, for one that is passed over. */
  toRow(record: unknown, line: number): Promise<Row<unknown> | undefined> | Row<unknown>;
  /** Tells a row from all others, whatever happens to its price or stock. Blank where it cannot. */
  identityOf(data: unknown): string;
  /** What there is to say once all is read. */
  finish(): string[];
}

/** Gathers rows into products as the file readers do, on disk. */
export function readRecords(
  source: Pick<TextFile, 'warnings' | 'progress'>,
  rows: (report: Report) => AsyncIterable<Row<unknown>>,
  format: RecordFormat,
  options: ReadOptions,
): StoreExport {
  /** Where no record has an id, this is another document than the mapping was written for, such as an error. */
  async function* identified(report: Report): AsyncGenerator<Row<unknown>> {
    let first: Row<unknown> | undefined;
    let hasIds = false;
    for await (const row of rows(report)) {
      first ??= row;
      hasIds ||= format.idOf([row]) !== '';
      yield row;
    }
    if (!first || hasIds) return;
    const advice =
      first.fault === undefined ? "Check the store's `records` and `mapping`" : `Of the first, ${first.fault}`;
    throw new SetupError(`No record of the store has an id. ${advice}.`);
  }

  const read = readRows(source, identified, format, options);
  async function* entries(): AsyncGenerator<ExportEntry> {
    yield* read.entries;
    for (const message of format.finish()) yield { kind: 'warning', message };
  }
  return { ...read, entries: entries() };
}

/** Opens JSON, JSON Lines or a table, whose records `format` knows how to read. */
export async function openCustomFile(
  path: string,
  records: string | undefined,
  format: RecordFormat,
  options: ReadOptions,
): Promise<StoreExport> {
  const file = await openTextFile(path, options);
  const syntax = syntaxOf(file);
  if (syntax === 'xml') throw file.refuse('is XML, and a mapping reads JSON or a table such as CSV.');
  const read = syntax === 'json' ? () => jsonRecords(file, records) : tableRecords(file, format);
  async function* rows(report: Report): AsyncGenerator<Row<unknown>> {
    for await (const record of read(report)) {
      const row = record.fault === undefined ? await format.toRow(record.data, record.line) : record;
      if (row) yield row;
    }
  }
  return readRecords(file, rows, format, options);
}

async function* jsonRecords(file: TextFile, records: string | undefined): AsyncGenerator<Row<unknown>> {
  const place = new RecordsPath(records);
  const isLines = records === undefined && /^\s*\{/.test(file.head);
  const steps = isLines ? [] : place.steps;
  let count = 0;
  for await (const row of jsonRows(file, { paths: [['$', ...steps].join('.')], depth: steps.length })) {
    count++;
    yield row;
  }
  if (count === 0 && !place.recordsOf(parseExactJson(file.head))) throw file.refuse(place.missing);
}

const isAlike = (a: string, b: string) => a === b || (fold(a) !== '' && fold(a) === fold(b));

function tableRecords(file: TextFile, format: RecordFormat) {
  /** A path starts with its column, unless it is the whole name of one. */
  const columnsOf = (path: string) => {
    const own = path.replace(/^\$\./, '');
    return own === stepsOf(own)[0] ? [own] : [own, ...stepsOf(own).slice(0, 1)];
  };
  const wanted = format.paths.flatMap(columnsOf);
  const required = format.required.map((paths) => paths.flatMap(columnsOf));
  const filled = (cells: string[]) => cells.filter(Boolean).length;

  function recognise(header: string[], below: string[][]) {
    const isHeader =
      required.length > 0
        ? required.every((names) => names.some((name) => header.some((heading) => isAlike(heading, name))))
        : filled(header) > 1 && below.slice(0, 3).every((row) => filled(row) <= filled(header) + 1);
    if (!isHeader) return undefined;
    for (const name of wanted.length > 0 ? wanted : header.filter(Boolean)) {
      const isMeant = (heading: string) => (header.includes(name) ? heading === name : isAlike(heading, name));
      if (header.filter(isMeant).length > 1) throw twoColumns(name);
    }
    return { ...format, minCells: header.length };
  }

  const names = format.required.map((paths) => quoted(paths[0] ?? '')).join(', ');
  const header = findHeader(file, [recognise], names ? `the mapping's ${names}` : 'two columns or more');
  // A heading is matched whatever its case, spacing and punctuation, unless another is spelled just as the mapping has it.
  const keys = header.cells.map((heading) => {
    const spellings = wanted.filter((name) => isAlike(heading, name) && !header.cells.includes(name));
    return [heading, ...spellings];
  });
  return async function* (report: Report): AsyncGenerator<Row<unknown>> {
    for await (const { line, data, fault } of tableRows(file, header, report)) {
      const cells = keys.flatMap((names, position) => names.map((name) => [name, data[position] ?? ''] as const));
      yield { line, data: fault === undefined ? Object.fromEntries(cells) : null, fault };
    }
  };
}
