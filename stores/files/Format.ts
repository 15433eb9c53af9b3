import type { DecimalMark } from '../../platform/money.ts';
import type { ProductEntry, RecordExcerpt } from '../Connector.ts';
import type { Draft, Mapping, MappingOptions } from '../mapping/Mapping.ts';

/** A row of a table, an element of a JSON list or an item of a feed. */
export interface Row<Data> {
  line: number;
  data: Data;
  /** Why its values cannot be trusted. Such a row is reported, and never mapped. */
  fault?: string;
}

/** The rows of one product, in the file's order. */
export type Rows<Data> = readonly [Row<Data>, ...Row<Data>[]];

/** What is known of one kind of export: which rows belong together, and what product they make. */
export interface Format<Data> {
  /** Such as shopify-csv. */
  name: string;
  decimalMark?: DecimalMark;
  /** What a row's `line` counts, where that is not lines. */
  lineName?: string;
  /** About the file as a whole. */
  warnings?: string[];
  /** Rows that share a key are gathered, wherever they lie. Called once for each row, in the file's order. */
  keysOf(data: Data): string[];
  /** The row's prices, from which the file's decimal mark is learnt. */
  pricesOf?(data: Data): string[];
  /** Parts gathered rows that make more than one product. */
  split?(rows: Rows<Data>): Rows<Data>[];
  /** The id that the product has in every export, or blank where the rows do not tell. */
  idOf(rows: Rows<Data>): string;
  /** Throws `InvalidInput` for rows that should make a product and do not. Gives nothing for those that need not. */
  map(rows: Rows<Data>, mapping: Mapping): Draft | undefined;
}

/** What it takes to read a table's rows, whatever they are of. */
export interface TableKind {
  name: string;
  /** The fewest cells that a row may have. Any shorter, and it may have lost one in the middle. */
  minCells: number;
  /** Whether a row may run on with empty cells, which the platform's own importer lets pass. */
  allowsPadding?: boolean;
}

export interface TableFormat extends Format<string[]>, TableKind {}

export interface JsonFormat extends Format<unknown> {
  recognises(record: unknown): boolean;
}

/** The most that one row may take up. */
export const MAX_ROW_SIZE = 16 * 2 ** 20;

export interface ReadOptions extends MappingOptions {
  /** Overrules the one that is detected. A label of the WHATWG Encoding Standard, such as windows-1250. */
  encoding?: string;
  /** A store's own limit on what a packed file expands to. */
  maxSizeMb?: number;
  /** Stands for the file in messages, in the place of its path. */
  name?: string;
  signal?: AbortSignal;
}

/** Each externalId comes once. */
export type ExportEntry = (ProductEntry & { line: number }) | Note;

export type Note =
  /** A row that was left out. With an `externalId`, an import knows that the product has not left the file. */
  | ({ kind: 'problem'; line: number; message: string; externalId?: string } & RecordExcerpt)
  /** Something was assumed or ignored, and no product was lost. */
  | { kind: 'warning'; message: string };

/**
 * An opened file. Opening it, or reading on, throws a `SetupError` where the file as a whole cannot be read.
 * That is an `UnknownCurrency`, before the first product, where only the currency is lacking.
 */
export interface StoreExport {
  /** Such as shopify-csv. */
  format: string;
  entries: AsyncIterable<ExportEntry>;
  /** The share of the file that has been read, from 0 to 1. */
  progress(): number;
}
