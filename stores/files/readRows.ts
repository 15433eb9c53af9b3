import { giveWay } from '../../platform/async/giveWay.ts';
import { digest } from '../../platform/crypto.ts';
import { InvalidInput } from '../../platform/errors.ts';
import { quoted } from '../../platform/messages.ts';
import { IdCounts } from '../buffers.ts';
import type { Draft } from '../mapping/Mapping.ts';
import { PriceReader } from '../mapping/PriceReader.ts';
import { ProductMapping } from '../mapping/RecordMapper.ts';
import { cleanText, idFromName } from '../mapping/text.ts';
import type { ExportEntry, Format, ReadOptions, Row, Rows, StoreExport } from './Format.ts';
import { Report } from './Report.ts';
import { MAX_PRODUCT_ROWS, MAX_PRODUCT_SIZE, Spool } from './Spool.ts';
import type { TextFile } from './TextFile.ts';

/** How much of the work the first pass counts for. */
const FIRST_PASS = 0.2;
const MAX_STRAY_CELLS = 100_000;
/** More than the quarantine keeps, so that a secret is hidden before it is cut in two. */
const MAX_EXCERPT = 4000;

/**
 * Turns a file's rows into products. The whole file is read before the first entry is given, so one that is cut off
 * or malformed is refused before anything has been imported from it.
 */
export function readRows<Data>(
  file: Pick<TextFile, 'warnings' | 'progress'>,
  rows: (report: Report) => AsyncIterable<Row<Data>>,
  format: Format<Data>,
  options: ReadOptions,
  textOf: (data: Data) => string = (data) => JSON.stringify(data, null, 1),
): StoreExport {
  const report = new Report(format.lineName);
  const onAssumption = (message: string) => report.warnOnce(message);
  const prices = new PriceReader({ ...options, decimalMark: format.decimalMark, onAssumption });
  /** The cells of the rows that do not line up. Such a row may have joined no product, though one of them names its own. */
  const strayCells = new Set<string>();
  let mapped = 0;

  async function* entries(): AsyncGenerator<ExportEntry> {
    const spool = new Spool<Data>();
    let ids: IdCounts | undefined;
    try {
      for (const warning of [...file.warnings, ...(format.warnings ?? [])]) report.warnOnce(warning);
      for await (const row of rows(report)) {
        spool.add(row, format.keysOf(row.data).map(cleanText));
        if (row.fault === undefined) {
          for (const price of format.pricesOf?.(row.data) ?? []) prices.observe(price);
        } else if (Array.isArray(row.data) && strayCells.size < MAX_STRAY_CELLS) {
          for (const cell of row.data) strayCells.add(shorten(String(cell)));
        }
        await giveWay();
      }
      if (spool.size === 0) report.warnOnce('The file holds no products.');

      ids = new IdCounts(spool.size);
      let done = 0;
      for (const { rows, count } of spool.gather()) {
        const isWhole = count === rows.length;
        for (const own of (isWhole ? format.split?.(rows) : undefined) ?? [rows]) {
          const mapping = new ProductMapping(options, prices, report);
          const entry = readProduct(own, isWhole, ids, mapping);
          for (const note of report.take()) {
            const row = note.kind === 'problem' && own.find(({ line }) => line === note.line);
            yield row ? { ...note, name: mapping.name, text: textOf(row.data).slice(0, MAX_EXCERPT) } : note;
          }
          if (entry) yield entry;
        }
        mapped = (done += count) / spool.size;
        await giveWay();
      }
      mapped = 1;
      yield* report.finish();
    } finally {
      spool.close();
      ids?.close();
    }
  }

  function readProduct(
    rows: Rows<Data>,
    isWhole: boolean,
    ids: IdCounts,
    mapping: ProductMapping,
  ): ExportEntry | undefined {
    const [first, ...rest] = rows.filter(({ fault }) => fault === undefined);
    // Where a row's cells may have shifted, so may its id.
    const id = first ? shorten(format.idOf([first, ...rest])) : '';
    const isRepeat = id !== '' && ids.add(id) > 1;
    report.line = (first ?? rows[0]).line;
    report.externalId = id;
    for (const { fault, line } of rows) if (fault !== undefined) mapping.skipRow(fault, line);
    if (first === undefined) return undefined;
    if (rest.length + 1 === rows.length && strayCells.has(id)) mapping.mayLackVariant();
    if (!isWhole) {
      report.problem(`the product takes up more than ${MAX_PRODUCT_ROWS} rows or ${MAX_PRODUCT_SIZE / 2 ** 20} MB`);
      return undefined;
    }

    function idOf(draft?: Draft): string {
      // The id of a repeat is an earlier product's, which must not be taken off sale in its place.
      if (draft === undefined) return isRepeat ? '' : id;
      if (id === '') throw new InvalidInput('externalId', 'the product has neither an id nor a name');
      if (!isRepeat) return id;
      report.externalId = freeId(`${id}#${idFromName(draft.name)}`, ids);
      report.warn(`an earlier product has the id ${quoted(id)}, so this one is ${quoted(report.externalId)}`);
      return report.externalId;
    }
    const entry = mapping.read(() => format.map([first, ...rest], mapping), idOf);
    return entry && { ...entry, line: first.line };
  }

  return {
    format: format.name,
    entries: entries(),
    progress: () => (mapped > 0 ? FIRST_PASS + (1 - FIRST_PASS) * mapped : FIRST_PASS * file.progress()),
  };
}

function freeId(wanted: string, ids: IdCounts): string {
  const id = shorten(wanted);
  const count = ids.add(id);
  return count === 1 ? id : freeId(`${id}#${count}`, ids);
}

/** Makes any text fit to be an id, and keeps long ones apart. */
function shorten(text: string): string {
  const id = cleanText(text).replace(/\s+/g, ' ');
  if (id.length <= 255) return id;
  return `${cleanText(id.slice(0, 200))}#${digest(id, 16)}`;
}
