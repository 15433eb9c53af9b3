// What a file holds once it is unpacked. Nothing is written to disk, so the names in an archive do not matter.
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { crc32, createGunzip } from 'node:zlib';
import { type Entry, fromBufferPromise, openPromise } from 'yauzl';
import { SetupError } from '../../platform/errors.ts';
import { quoted } from '../../platform/messages.ts';
import type { ReadOptions } from './Format.ts';

const MB = 2 ** 20;
/** Exports shrink to between a fifth and a fiftieth of their size. */
const EXPANSION = { ratio: 200, min: 64 * MB, max: 4096 * MB };
const expansionLimit = (size: number) => Math.min(Math.max(EXPANSION.ratio * size, EXPANSION.min), EXPANSION.max);
/** A workbook is read in memory. */
const WORKBOOK_LIMIT = 128 * MB;
/** Its reader fills in every empty cell above and to the left of a value. */
const MAX_WORKBOOK_CELLS = 20_000_000;

export interface Content {
  size: number;
  /** From the start, each time. */
  bytes(): AsyncIterable<Buffer> | Iterable<Buffer>;
  /** Where the packing prescribes one. */
  encoding?: string;
  warnings?: string[];
}

/** By their first bytes. */
const UNREAD_FORMATS = [
  ['\xd0\xcf\x11\xe0', 'is an .xls workbook, or one with a password. Save it as .xlsx without one, or as CSV.'],
  ['%PDF', 'is a PDF document, not a store export.'],
] as const;

type UnpackOptions = Pick<ReadOptions, 'signal' | 'maxSizeMb'>;

/** Tells the packing by the file's first bytes. The message of a `SetupError` is to follow the file's name. */
export async function unpack(path: string, size: number, options: UnpackOptions): Promise<Content> {
  const { signal } = options;
  const start = (await buffer(createReadStream(path, { end: 3 }))).toString('latin1');
  for (const [magic, reason] of UNREAD_FORMATS) if (start.startsWith(magic)) throw new SetupError(reason);
  const read = () => createReadStream(path, { signal });
  if (start.startsWith('PK\x03\x04')) return unzip(path, expansionLimit(size), options);
  if (!start.startsWith('\x1f\x8b')) return { size, bytes: read };

  const bytes = (): AsyncIterable<Buffer> => pipeline(read(), createGunzip(), () => undefined);
  let expanded = 0;
  for await (const chunk of bytes()) checkSize((expanded += chunk.length), expansionLimit(size), options);
  return { size: expanded, bytes };
}

/** To follow a file's name. */
export const overMaxSize = (maxSizeMb: number): string =>
  `is larger than ${maxSizeMb} MB. Raise the store's \`maxSizeMb\`.`;

function checkSize(
  size: number,
  limit: number,
  { maxSizeMb = Infinity }: UnpackOptions,
  advice = 'Unpack it first',
): void {
  if (size > limit) throw new SetupError(`expands to over ${Math.round(limit / MB)} MB. ${advice}.`);
  if (size > maxSizeMb * MB) throw new SetupError(overMaxSize(maxSizeMb));
}

async function unzip(archive: string | Buffer, limit: number, options: UnpackOptions): Promise<Content> {
  const open = () =>
    typeof archive === 'string' ? openPromise(archive, { autoClose: false }) : fromBufferPromise(archive);
  /** The library fails where an entry has another size than the archive states, and leaves its checksum to us. */
  async function* bytesOf(entry: Entry): AsyncGenerator<Buffer> {
    const zip = await open();
    try {
      const chunks: AsyncIterable<Buffer> = await zip.openReadStreamPromise(entry);
      let checksum = 0;
      for await (const chunk of chunks) {
        options.signal?.throwIfAborted();
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
      if (checksum !== entry.crc32) throw new Error(`${quoted(entry.fileName)} in it is damaged`);
    } finally {
      zip.close();
    }
  }

  const files: Entry[] = [];
  const zip = await open();
  try {
    for await (const entry of zip.eachEntry()) if (!entry.fileName.endsWith('/')) files.push(entry);
  } finally {
    zip.close();
  }
  if (files.some((entry) => entry.isEncrypted())) throw new SetupError('has a password. Unpack it first.');

  if (files.some(({ fileName }) => fileName === 'xl/workbook.xml')) {
    const size = files.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
    checkSize(size, Math.min(limit, WORKBOOK_LIMIT), options, 'Save the sheet as CSV');
    // Proves the stated sizes, since the workbook's reader has no limit of its own.
    let cells = 0;
    for (const entry of files) cells += cellsSpanned((await buffer(bytesOf(entry))).toString('latin1'));
    if (cells > MAX_WORKBOOK_CELLS)
      throw new SetupError(
        'spans too many cells. Delete the values that lie far outside its table, or save it as CSV.',
      );
    return readWorkbook(archive);
  }
  const entry = onlyExport(files);
  checkSize(entry.uncompressedSize, limit, options);
  if (!/\.xlsx$/i.test(entry.fileName) || typeof archive !== 'string') {
    return { size: entry.uncompressedSize, bytes: () => bytesOf(entry) };
  }
  checkSize(entry.uncompressedSize, WORKBOOK_LIMIT, options);
  return unzip(await buffer(bytesOf(entry)), limit, options);
}

/** Pictures, a read-me and what macOS adds may lie beside it. */
function onlyExport(files: Entry[]): Entry {
  if (files.some(({ fileName }) => /^(mimetype|Index\/Document\.iwa|xl\/workbook\.bin)$/.test(fileName))) {
    throw new SetupError('is a document of a kind that is not read. Save it as .xlsx or CSV.');
  }
  const own = files.filter(({ fileName }) => !/(^|\/)(\.|__MACOSX\/|readme)/i.test(fileName));
  const exports = own.filter(({ fileName }) => /\.(csv|tsv|txt|jsonl?|ndjson|geojson|xml|xlsx)$/i.test(fileName));
  const [entry, ...others] = exports.length > 0 ? exports : own;
  if (entry && others.length === 0) return entry;
  const names = [entry ?? [], others.slice(0, 4)].flat().map(({ fileName }) => quoted(fileName));
  throw new SetupError(`must hold one export, and holds ${names.join(', ') || 'none'}. Unpack it, and give one file.`);
}

/** The number of a row or the address of a cell, and what follows it in a cell that is not empty. */
const ADDRESS = /\sr\s*=\s*["']([A-Z]*)(\d+)["']([^<>/]*>\s*<(?!\/))?/g;

/** How many places a sheet's XML takes in memory: one for each row, and the rectangle that holds its values. */
function cellsSpanned(xml: string): number {
  let [lastRow, rows, columns] = [0, 0, 0];
  for (const [, letters, row, content] of xml.matchAll(ADDRESS)) {
    lastRow = Math.max(lastRow, Number(row));
    if (!letters || !content) continue;
    const column = [...Buffer.from(letters)].reduce((number, letter) => 26 * number + letter - 64, 0);
    [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, column)];
  }
  return lastRow + rows * columns;
}

/** The first sheet that holds a table, as CSV, so that a workbook is read as any other table is. */
async function readWorkbook(workbook: string | Buffer): Promise<Content> {
  const { default: readSheets } = await import('read-excel-file/node');
  const sheets = await readSheets(workbook);
  const tables = sheets.filter(({ data }) => data.filter((row) => row.filter(Boolean).length > 1).length > 1);
  const [first = sheets[0], ...others] = tables;
  const lines = (first?.data ?? []).map((row) => `${row.map(csvCell).join(',')}\n`);
  const text = Buffer.from(lines.join(''));
  function* bytes() {
    for (let at = 0; at < text.length; at += 2 ** 16) yield text.subarray(at, at + 2 ** 16);
  }
  const warnings = others.map(({ sheet }) => `The sheet ${quoted(sheet)} is not read: only the first with a table is.`);
  return { size: text.length, bytes, encoding: 'utf-8', warnings };
}

function csvCell(value: string | number | boolean | Date | null): string {
  // Excel shows 15 digits, and keeps the noise of floating point behind them.
  if (typeof value === 'number') return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
  // A workbook's dates have no time zone.
  if (value instanceof Date) return value.toISOString().slice(0, 19).replace('T00:00:00', '');
  return value === null ? '' : `"${String(value).replaceAll('"', '""')}"`;
}
