import { CsvError, type Options, parse } from 'csv-parse';
import { parse as parseSync } from 'csv-parse/sync';
import { pipeline } from 'node:stream';
import { finished } from 'node:stream/promises';
import { SetupError } from '../../platform/errors.ts';
import { quoted } from '../../platform/messages.ts';
import { readNumber, splitPrice } from '../../platform/money.ts';
import { MAX_ROW_SIZE, type Row, type TableFormat, type TableKind } from './Format.ts';
import type { Report } from './Report.ts';
import type { TextFile } from './TextFile.ts';

// How the search for a header and the reading of rows both take a table apart.

/** Lenient with quotes, since 12" is common in a name. `rtrim` would make "Best" mug an error: see `trimCell`. */
const csvOptions = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: '\n',
  ltrim: true,
  relax_quotes: true,
  relax_column_count: true,
  max_record_size: MAX_ROW_SIZE,
});

/** The parser leaves the quotes on a quoted cell that is followed by padding. */
function trimCell(cell: string): string {
  const trimmed = cell.trim();
  const isPadded = trimmed.length > 1 && cell.startsWith('"') && trimmed.endsWith('"') && trimmed !== cell;
  return isPadded ? trimmed.slice(1, -1).trim() : trimmed;
}

function countOf(character: string, cells: readonly string[]): number {
  let count = 0;
  for (const cell of cells)
    for (let at = cell.indexOf(character); at >= 0; at = cell.indexOf(character, at + 1)) count++;
  return count;
}

const MAX_ROWS_ABOVE = 50;

/** Gives the format where the header is one of its own. `below` holds the first rows under it. */
type Recognise<Kind = TableFormat> = (header: string[], below: string[][]) => Kind | undefined;

export interface Header<Kind = TableFormat> {
  format: Kind;
  cells: string[];
  /** The first rows under it. */
  below: string[][];
  delimiter: string;
  line: number;
}

/** Finds the first row that, under some delimiter, a format knows as its header. What is above it is a title. */
export function findHeader<Kind extends TableKind>(
  file: TextFile,
  formats: readonly Recognise<Kind>[],
  wanted = 'both a name and a price column, such as name,sku,price',
): Header<Kind> {
  const candidates = [',', ';', '\t', '|']
    .flatMap((delimiter) => firstRows(file.head, delimiter))
    .sort((a, b) => a.line - b.line || b.cells.length - a.cells.length);
  try {
    for (const { cells, below, delimiter, line } of candidates) {
      for (const recognise of formats) {
        const format = recognise(cells, below);
        if (format) return { format, cells, below, delimiter, line };
      }
    }
  } catch (error) {
    throw error instanceof SetupError ? file.refuse(error.message) : error;
  }
  const likeliest = candidates.find(({ cells }) => cells.filter(Boolean).length > 1) ?? candidates[0];
  const found = likeliest ? ` Line ${likeliest.line} has ${likeliest.cells.slice(0, 12).map(quoted).join(', ')}.` : '';
  throw file.refuse(`has no header row with ${wanted}.${found}`);
}

function firstRows(head: string, delimiter: string) {
  const records: string[][] = [];
  function collect(record: string[]) {
    records.push(record);
    return record;
  }
  try {
    parseSync(head, {
      ...csvOptions(delimiter),
      on_record: collect,
      to: MAX_ROWS_ABOVE + 10,
      to_line: 20 * MAX_ROWS_ABOVE,
    });
  } catch (error) {
    // The head may end inside a cell, and the delimiter may be the wrong one.
    if (!(error instanceof CsvError)) throw error;
  }
  const rows = records.map((record) => record.map(trimCell));
  let next = 1;
  return rows.slice(0, MAX_ROWS_ABOVE + 1).map((cells, index) => {
    const line = next;
    next += 1 + countOf('\n', records[index] ?? []);
    return { cells, below: rows.slice(index + 1), delimiter, line };
  });
}

/** The rows under a header, trimmed, without those that are empty, repeat the header or sum the others up. */
export async function* tableRows(
  file: TextFile,
  header: Header<TableKind>,
  report: Report,
): AsyncGenerator<Row<string[]>> {
  const width = header.cells.findLastIndex((cell) => cell !== '') + 1;
  const minCells = Math.min(header.format.minCells, width);
  const maxCells = usualLength(header);
  const totals = new ColumnTotals(width);
  let unevenRows = 0;
  let lastChunk = '';
  const chunks = (await escapesWithBackslash(file, header)) ? doubleQuotes(file.chunks()) : file.chunks();
  async function* text() {
    for await (const chunk of chunks) if (chunk !== '') yield (lastChunk = chunk);
  }
  // A failure on either side ends the loop below.
  const parser = pipeline(text, parse({ ...csvOptions(header.delimiter), from_line: header.line }), () => undefined);
  const records: AsyncIterable<string[]> = parser;

  let next = header.line;
  let last = { line: 0, isShort: false };
  try {
    for await (const record of records) {
      const line = next;
      next += 1 + countOf('\n', record);
      const data = record.map(trimCell);
      const filled = data.findLastIndex((cell) => cell !== '') + 1;
      last = { line, isShort: filled > 0 && data.length < width };
      if (filled === 0 || data.every((cell, index) => cell === header.cells[index])) continue;
      if (next > line + 1 && swallowsRows(record, header.delimiter, width)) throw file.refuse(unclosedQuote(line));

      const kind = totals.classify(data);
      if (kind === 'totals') {
        report.warn('a row of totals was passed over', line);
        continue;
      }
      const isLong = data.length > maxCells;
      const counts = `${data.length} cells where the header has ${width}`;
      const overflows = data.length > header.cells.length && filled > width;
      if (overflows || (isLong && !header.format.allowsPadding)) {
        const hint = `Put quotes around a cell that holds ${JSON.stringify(header.delimiter)}`;
        yield { line, data, fault: `the row has ${counts}. ${hint}` };
      } else if (kind === 'unclear') {
        yield { line, data, fault: 'the row may be one of totals that do not add up. Remove it, or give it an id' };
      } else if (data.length < minCells) {
        yield { line, data, fault: `the row has ${counts}` };
      } else {
        if (header.format.allowsPadding && (isLong || last.isShort) && unevenRows++ === 0) {
          report.warnOnce(`Line ${line} has ${counts}. It and any like it were read from the left.`);
        }
        yield { line, data };
      }
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (error.code === 'CSV_QUOTE_NOT_CLOSED') throw file.refuse(unclosedQuote(next));
    if (error.code !== 'CSV_MAX_RECORD_SIZE') throw file.refuse(`cannot be read from line ${next}: ${error.message}`);
    throw file.refuse(`has a row of over ${MAX_ROW_SIZE / 2 ** 20} MB on line ${next}. Is a quote left open there?`);
  }
  if (last.isShort && !lastChunk.endsWith('\n')) {
    throw file.refuse(
      `ends in the middle of the row on line ${last.line}, so it seems cut off. If it is whole, end it with a line break.`,
    );
  }
}

/** PHP has long written a quote after a backslash undoubled. A file is read so where it is valid CSV that way only. */
async function escapesWithBackslash(file: TextFile, { delimiter, line }: Header<TableKind>): Promise<boolean> {
  async function isValid(chunks: AsyncIterable<string>): Promise<boolean> {
    const strict = { ...csvOptions(delimiter), relax_quotes: false, from_line: line, on_record: () => null };
    try {
      await finished(pipeline(chunks, parse(strict), () => undefined).resume());
      return true;
    } catch (error) {
      if (error instanceof CsvError) return false;
      throw error;
    }
  }
  let last = '';
  for await (const chunk of file.chunks()) {
    if ((last + chunk).includes('\\"')) return !(await isValid(file.chunks())) && isValid(doubleQuotes(file.chunks()));
    last = chunk.slice(-1);
  }
  return false;
}

async function* doubleQuotes(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let held = '';
  for await (const chunk of chunks) {
    const text = (held + chunk).replaceAll('\\"', '""');
    held = text.endsWith('\\') ? '\\' : '';
    yield text.slice(0, text.length - held.length);
  }
  yield held;
}

/** Some programs end every row but the header with a delimiter. On a single row, that is a cell pushed along. */
function usualLength({ cells, below }: Header<TableKind>): number {
  const lengths = below.filter((row) => row.some(Boolean)).map((row) => row.length);
  return Math.max(cells.length, lengths.length > 1 ? Math.min(...lengths) : 0);
}

const unclosedQuote = (line: number) =>
  `has a quote that opens in the row on line ${line} and is not closed: it is a stray one, or the file was cut off.`;

/** A stray quote makes one cell of everything up to the next quote, and the rows between would vanish unreported. */
function swallowsRows(record: string[], delimiter: string, width: number): boolean {
  return record.some((cell) => {
    const breaks = countOf('\n', [cell]);
    if (breaks === 0) return false;
    const delimiters = countOf(delimiter, [cell]);
    const endedBadly = cell.startsWith('"') && trimCell(cell).startsWith('"');
    if (endedBadly || record.length !== width) return delimiters >= Math.max(breaks - 1, 1) * (width - 1);
    // It was closed by an inch mark in the same column, which leaves whole rows inside.
    const inner = cell.split('\n').slice(1, -1);
    return (
      /\d$/.test(cell) &&
      delimiters === breaks * (width - 1) &&
      inner.every((row) => countOf(delimiter, [row]) === width - 1)
    );
  });
}

const LABEL = /^((grand |sub)?totals?|sum|summe|gesamt|totaal|totale):?$/i;
const WORD = /\p{L}{4}|^\p{L}+-?\d/u;

interface Column {
  /** NaN once a cell has been no number. */
  total: number;
  /** Since the last row of totals. */
  subtotal: number;
  isAlwaysFilled: boolean;
}

/** Tells a spreadsheet's row of totals from a product that is named Total, by whether its numbers are the columns' sums. */
class ColumnTotals {
  private readonly columns: Column[];
  private hasRows = false;

  constructor(width: number) {
    this.columns = Array.from({ length: width }, () => ({ total: 0, subtotal: 0, isAlwaysFilled: true }));
  }

  /** Call it once for each row, in the file's order. */
  classify(cells: readonly string[]): 'data' | 'totals' | 'unclear' {
    const kind = this.kindOf(cells);
    for (const [position, column] of this.columns.entries()) {
      const cell = cells[position] ?? '';
      if (kind !== 'data') column.subtotal = 0;
      else if (cell === '') column.isAlwaysFilled = false;
      else if (!Number.isNaN(column.total)) {
        const number = numberIn(cell);
        column.total += number;
        column.subtotal += number;
      }
    }
    this.hasRows ||= kind === 'data';
    return kind;
  }

  private kindOf(cells: readonly string[]): 'data' | 'totals' | 'unclear' {
    const label = cells.findIndex((cell) => cell.length < 13 && LABEL.test(cell));
    if (label < 0 || cells.some((cell, position) => position !== label && WORD.test(cell))) return 'data';
    const others = this.columns
      .map((column, position) => ({ ...column, cell: cells[position] ?? '' }))
      .toSpliced(label, 1);
    const areSums = others
      .filter(({ cell }) => cell !== '')
      .map(({ cell, total, subtotal }) => [total, subtotal].some((sum) => Math.abs(sum - numberIn(cell)) < 0.005));
    if (areSums.every(Boolean)) return 'totals';
    // Such as the sum of some rows only, or of prices times stock. A product would have an id before its name, or no gaps.
    const startsWithLabel = cells.findIndex((cell) => cell !== '') === label;
    const hasGaps = this.hasRows && others.some(({ cell, isAlwaysFilled }) => cell === '' && isAlwaysFilled);
    return startsWithLabel && hasGaps ? 'unclear' : 'data';
  }
}

/** Only compared, and never kept, so floating point will do. */
function numberIn(cell: string): number {
  if (/^-?\d+(\.\d\d?)?$/.test(cell)) return Number(cell);
  const { number } = splitPrice(cell);
  const digits = readNumber(number, '.') ?? readNumber(number, ',');
  return digits ? Number(`${digits.whole}.${digits.fraction}0`) : NaN;
}
