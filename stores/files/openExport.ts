import { SetupError } from '../../platform/errors.ts';
import { quoted } from '../../platform/messages.ts';
import { bigCommerceCsv } from '../formats/bigcommerce.ts';
import { etsyCsv } from '../formats/etsy.ts';
import { googleTable, googleXml } from '../formats/google.ts';
import { magentoCsv } from '../formats/magento.ts';
import { medusaCsv } from '../formats/medusa.ts';
import { plainTable } from '../formats/plainTable.ts';
import { prestaShopCsv } from '../formats/prestashop.ts';
import { squarespaceCsv } from '../formats/squarespace.ts';
import { wixCsv } from '../formats/wix.ts';
import { featureRows } from '../merchants/features.ts';
import type { HoursDefaults } from '../merchants/mapMerchant.ts';
import { type MerchantExport, readMerchants } from '../merchants/readMerchants.ts';
import { merchantTable, merchantTableRows } from '../merchants/table.ts';
import { shopifyBulk } from '../shopify/bulk.ts';
import { shopifyCsv } from '../shopify/csv.ts';
import { shopifyJson } from '../shopify/json.ts';
import { vendureCsv } from '../vendure/csv.ts';
import { wooCsv } from '../woocommerce/csv.ts';
import { wooRestJson, wooStoreJson } from '../woocommerce/json.ts';
import type { JsonFormat, ReadOptions, StoreExport, TableKind } from './Format.ts';
import { type JsonLayout, jsonRows } from './json.ts';
import { readRows } from './readRows.ts';
import { findHeader, tableRows } from './table.ts';
import { isGoogleXml, openTextFile, syntaxOf, type TextFile } from './TextFile.ts';
import { xmlItems } from './xml.ts';

/** The plain table asks least of a header, so it comes last. */
const tableFormats = [
  magentoCsv,
  wixCsv,
  squarespaceCsv,
  bigCommerceCsv,
  prestaShopCsv,
  etsyCsv,
  medusaCsv,
  shopifyCsv,
  vendureCsv,
  wooCsv,
  googleTable,
  plainTable,
];
const RECORDS_TO_RECOGNISE = 20;

/**
 * Opens a store's export, in any format that docs/importing.md lists. The content tells which, never the file's name.
 *
 *     const { format, entries } = await openExport('products.csv', { currency: 'EUR', now: Date.now() });
 *     for await (const entry of entries) if (entry.kind === 'product') console.log(format, entry.product.name);
 */
export async function openExport(path: string, options: ReadOptions): Promise<StoreExport> {
  return readExport(await openTextFile(path, options), options);
}

async function readExport(file: TextFile, options: ReadOptions): Promise<StoreExport> {
  const syntax = syntaxOf(file);
  if (syntax === 'json') return openJson(file, options);
  if (syntax === 'xml') return openXml(file, options);
  const header = findHeader(file, tableFormats);
  const textOf = (cells: string[]) => listFields(cells.map((text, i) => ({ name: header.cells[i] ?? '', text })));
  return readRows(file, (report) => tableRows(file, header, report), header.format, options, textOf);
}

/** A long value is cut short, so that a description leaves room for the price. */
const listFields = (fields: { name: string; text: string }[]) =>
  fields.flatMap(({ name, text }) => (text.trim() ? `${name}: ${quoted(text.trim())}` : [])).join('\n');

function openXml(file: TextFile, options: ReadOptions): StoreExport {
  if (isGoogleXml(file.head))
    return readRows(
      file,
      () => xmlItems(file),
      googleXml,
      options,
      (item) => listFields(item.children),
    );
  throw file.refuse('is XML, but not a Google Merchant feed: RSS or Atom whose items have a g:price.');
}

async function openJson(file: TextFile, options: ReadOptions): Promise<StoreExport> {
  const jsonFormats = [shopifyJson, shopifyBulk(), wooStoreJson, wooRestJson];
  const open = (format: JsonFormat, layout: JsonLayout) =>
    readRows(file, () => jsonRows(file, layout), format, options);

  for (const layout of layoutsOf(file.head)) {
    let seen = 0;
    for await (const { data } of jsonRows(file, layout)) {
      const format = jsonFormats.find((candidate) => candidate.recognises(data));
      if (format) return open(format, layout);
      if (++seen === RECORDS_TO_RECOGNISE) break;
    }
    // A store without products answers so.
    if (seen === 0 && /^\s*\[/.test(file.head)) return open(wooRestJson, layout);
    if (seen === 0 && /^\s*\{\s*"products"\s*:\s*\[\s*\]/.test(file.head)) return open(shopifyJson, layout);
  }
  throw file.refuse(
    "is JSON, but holds neither Shopify's products nor those of WooCommerce's REST or Store API, nor GeoJSON features.",
  );
}

/** Where the records may lie, the likeliest first. A key that the file's start lacks is not worth a reading. */
function layoutsOf(head: string): JsonLayout[] {
  if (/^\s*\[/.test(head)) return [{ paths: ['$.*'], depth: 1 }];
  const names = (key: string) => head.includes(`"${key}"`);
  if (names('__parentId')) return [{ paths: ['$'], depth: 0 }];
  const lists = ['products', 'data', 'items'];
  return [
    ...(lists.some(names) ? [{ paths: lists.map((key) => `$.${key}.*`), depth: 2 }] : []),
    ...(names('product') ? [{ paths: ['$.product'], depth: 1 }] : []),
    { paths: ['$'], depth: 0 },
  ];
}

const WANTED = 'both a name and a price column, such as name,sku,price, nor one for merchants, such as name,lat,lng';

/** As `openExport`, but the file may list merchants in the place of products. */
export async function openImport(
  path: string,
  options: ReadOptions & HoursDefaults,
): Promise<StoreExport | MerchantExport> {
  const file = await openTextFile(path, options);
  const rows = await merchantRowsOf(file);
  return rows ? readMerchants(file, rows, options) : readExport(file, options);
}

async function merchantRowsOf(file: TextFile) {
  const syntax = syntaxOf(file);
  if (syntax !== 'table') return syntax === 'json' ? featureRows(file) : undefined;
  if (listsProducts(file)) return undefined;
  const header = findHeader<TableKind>(file, [merchantTable, ...tableFormats], WANTED);
  return 'map' in header.format ? undefined : merchantTableRows(file, header);
}

/** Asked first, since a letterhead above a table of products can look like the header of one of merchants. */
function listsProducts(file: TextFile): boolean {
  try {
    const { format, cells, below } = findHeader(file, tableFormats);
    return format.name !== 'table' || !merchantTable(cells, below);
  } catch (error) {
    if (error instanceof SetupError) return false;
    throw error;
  }
}
