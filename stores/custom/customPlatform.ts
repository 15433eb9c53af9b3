import { digest } from '../../platform/crypto.ts';
import { RemoteFailure } from '../../platform/http/Remote.ts';
import { addIfNew } from '../addIfNew.ts';
import { type Capability, definePlatform, type Reading, type SourceEntry, type StoreContext } from '../Connector.ts';
import { exportEntries, readFeed } from '../feedPlatform.ts';
import type { ReadOptions, Row } from '../files/Format.ts';
import { readFlag } from '../mapping/availability.ts';
import { CustomApi, type CustomSettings, customSettings, type Page, type Paging, type Position } from './CustomApi.ts';
import { declaredFormat, functionFormat } from './recordFormats.ts';
import { openCustomFile, readRecords, type RecordFormat } from './records.ts';

/**
 * Where the page after this one is. Nothing, where the store names no further one. `overlap` is how many of this
 * page's records the next should start with.
 */
function nextPosition(
  paging: Paging,
  api: CustomApi,
  current: Position,
  page: Page,
): { position: Position; overlap: number } | undefined {
  const count = page.records.length;
  const value = 'value' in current ? Number(current.value) : 0;
  switch (paging.type) {
    case 'page':
      return count > 0 ? { position: { value: value + 1 }, overlap: 0 } : undefined;
    case 'offset': {
      const overlap = count > 1 ? 1 : 0;
      return count > 0 ? { position: { value: value + count - overlap }, overlap } : undefined;
    }
    case 'cursor': {
      const cursor = page.at(paging.next);
      const isGiven = typeof cursor === 'number' || (typeof cursor === 'string' && cursor !== '');
      return isGiven ? { position: { value: cursor }, overlap: 0 } : undefined;
    }
    case 'link': {
      const link = paging.next === undefined ? nextLink(page.reply.header('link') ?? '') : page.at(paging.next);
      return typeof link === 'string' && link !== ''
        ? { position: { url: api.follow(link, page) }, overlap: 0 }
        : undefined;
    }
  }
}

/** https://www.rfc-editor.org/rfc/rfc8288#section-3 */
function nextLink(header: string): string | undefined {
  for (const [, target, params = ''] of header.matchAll(/<([^<>]*)>((?:"[^"]*"|[^"<])*)/g)) {
    for (const [, name = '', quoted, bare] of params.matchAll(/;\s*([\w*-]+)\s*=\s*(?:"([^"]*)"|([^\s;,]*))/g))
      if (name.toLowerCase() === 'rel' && /(^|\s)next(\s|$)/i.test(quoted ?? bare ?? '')) return target;
  }
  return undefined;
}

const MAX_PAGES = 100_000;
const MAX_EMPTY_PAGES = 100;

/**
 * Reads an API from its first page to its last. A short page is never taken for the last, since servers cap the size
 * that is asked for. What cannot be told from a true end is noted in `incompleteReason`, and then no product is removed.
 */
class PageWalk {
  incompleteReason?: string;
  private count = 0;
  private total?: number;
  /** The most records that a page has held, or was asked to. */
  private fullSize;
  private readonly fingerprints = new Set<string>();

  constructor(
    private readonly api: CustomApi,
    private readonly paging: Paging | undefined,
    private readonly format: RecordFormat,
  ) {
    this.fullSize = paging?.size ?? 0;
  }

  async *rows(): AsyncGenerator<Row<unknown>> {
    const { paging } = this;
    let position: Position = { value: paging && 'first' in paging ? paging.first : undefined };
    let last: string[] = [];
    for (let number = 1, overlap = 0, empty = 0; ; number++) {
      if (number > MAX_PAGES || empty > MAX_EMPTY_PAGES)
        throw new RemoteFailure(`The store's pages have not come to an end after ${number - 1}.`);
      // Some servers refuse a page past the last, and others give the last again.
      const wasShort = last.length < this.fullSize;
      const page = await this.fetch(position, number, wasShort);
      if (!page) break;
      const { rows, keys } = await this.rowsOf(page, overlap > 0 ? last.at(-1) : undefined);
      if (keys.length > overlap && this.isRepeat(keys)) {
        if (!wasShort || keys.join() !== last.join() || (number === 2 && this.total === undefined))
          this.incompleteReason ??= `Page ${number} repeats an earlier one: the store may ignore the paging parameter.`;
        break;
      }
      if (overlap > 0 && keys[0] !== last.at(-1)) this.incompleteReason ??= 'The list changed while it was being read.';
      yield* rows;
      if (!paging) return;

      this.count += Math.max(keys.length - overlap, 0);
      // The size that was asked for counts only until the store has shown its own.
      this.fullSize = number === 2 && keys.length > overlap ? last.length : Math.max(this.fullSize, keys.length);
      const isEmpty = keys.length <= overlap;
      const next = this.after(paging, position, page, isEmpty);
      if (!next) break;
      ({ position, overlap } = next);
      [last, empty] = [keys, isEmpty ? empty + 1 : 0];
    }
    if (this.count < (this.total ?? 0))
      this.incompleteReason ??= `The store counts ${this.total ?? 0} records, and gave ${this.count}.`;
  }

  private async fetch(position: Position, number: number, wasShort: boolean): Promise<Page | undefined> {
    try {
      return await this.api.fetch(position);
    } catch (error) {
      const isGuess = number > 1 && (this.paging?.type === 'page' || this.paging?.type === 'offset');
      if (!(isGuess && error instanceof RemoteFailure && [400, 404, 416].includes(error.status ?? 0))) throw error;
      if (!wasShort)
        this.incompleteReason ??= `The store refuses page ${number}, after a full one. Set \`paging.total\` or \`paging.hasMore\`.`;
      return undefined;
    }
  }

  /** `anchor` is the last page's last record, where this one is meant to start with it. */
  private async rowsOf({ records }: Page, anchor: string | undefined) {
    const [rows, keys]: [Row<unknown>[], string[]] = [[], []];
    for (const [index, record] of records.entries()) {
      const row = await this.format.toRow(record, this.count + index + (anchor === undefined ? 1 : 0));
      keys.push((row && this.format.identityOf(row.data)) || JSON.stringify(record));
      if (row && (index > 0 || keys[0] !== anchor)) rows.push(row);
    }
    return { rows, keys };
  }

  private isRepeat(keys: string[]): boolean {
    return !addIfNew(this.fingerprints, digest(keys.join('\n'), 24));
  }

  private after(paging: Paging, position: Position, page: Page, isEmpty: boolean) {
    this.readTotal(paging, page);
    const hasMore = paging.hasMore === undefined ? undefined : readFlag(String(page.at(paging.hasMore)));
    if (paging.hasMore !== undefined && hasMore === undefined)
      throw new RemoteFailure("The store's reply has no true or false at `paging.hasMore`.");
    if (hasMore === false) return undefined;

    const isNumbered = paging.type === 'page' || paging.type === 'offset';
    if (isNumbered && !hasMore && this.count >= (this.total ?? Infinity)) return undefined;
    const next = isEmpty && isNumbered ? undefined : nextPosition(paging, this.api, position, page);
    // Some give their last cursor again with an empty page.
    if (next && !(isEmpty && JSON.stringify(next.position) === JSON.stringify(position))) return next;
    const isOnlyPage = this.fingerprints.size === 1 && this.total === undefined && page.records.length === paging.size;
    if (isOnlyPage && 'next' in paging && paging.next && page.at(paging.next) === undefined)
      this.incompleteReason ??= "The store's first page is full, and has nothing at `paging.next`.";
    if (hasMore) this.incompleteReason ??= 'The store says that it has more, and gives no way to it.';
    return undefined;
  }

  private readTotal({ total, totalHeader }: Paging, page: Page): void {
    if (total === undefined && totalHeader === undefined) return;
    const given = String(total === undefined ? page.reply.header(totalHeader ?? '') : page.at(total));
    if (!/^\d+$/.test(given)) {
      if (this.total === undefined) throw new RemoteFailure("The store's reply has no count where `paging` names one.");
      return;
    }
    if (Number(given) !== (this.total ??= Number(given)))
      this.incompleteReason ??= 'The list changed while it was being read.';
    this.total = Number(given);
  }
}

/** Any REST or GraphQL API, or any JSON or CSV file, by a mapping or a function from the config. */
export const customPlatform = definePlatform('custom', customSettings, (settings, context) => {
  const capabilities = capabilitiesOf(settings);
  if (settings.paging ?? settings.graphql ?? settings.body)
    return { capabilities, read: (reading) => readApi(settings, context, reading) };
  // What one GET gives is a file, whether it is called a feed or an API.
  const open = (path: string, options: ReadOptions) =>
    openCustomFile(path, settings.records, formatOf(settings, options), options);
  return {
    capabilities: [...capabilities, 'CHANGE_DETECTION'],
    read: (reading) => readFeed(settings, context, reading, open),
  };
});

const formatOf = ({ mapping }: CustomSettings, options: ReadOptions) =>
  typeof mapping === 'function' ? functionFormat(mapping, options) : declaredFormat(mapping);

function capabilitiesOf({ mapping }: CustomSettings): Capability[] {
  if (typeof mapping === 'function') return [];
  const shownBy: [Capability, unknown][] = [
    ['STOCK_STATUS', mapping.inStock ?? mapping.quantity],
    ['STOCK_LEVELS', mapping.quantity],
    ['TRANSLATIONS', mapping.translations],
    ['COLLECTIONS', mapping.categories ?? mapping.categoryPath],
    ['MERCHANTS', mapping.merchantId ?? mapping.merchantName],
  ];
  return shownBy.flatMap(([capability, field]) => (field ? capability : []));
}

async function* readApi(
  settings: CustomSettings,
  context: StoreContext,
  reading: Reading,
): AsyncGenerator<SourceEntry> {
  const { now, signal } = reading;
  const { currency, timeZone } = context;
  const options = { currency, defaultCurrency: await reading.defaultCurrency?.(), timeZone, now };
  const format = { ...formatOf(settings, options), lineName: 'Record' };
  const walk = new PageWalk(new CustomApi(settings, context, signal), settings.paging, format);
  const open = () => readRecords({ warnings: [], progress: () => 0 }, () => walk.rows(), format, options);
  for await (const entry of exportEntries(open, context.secrets, signal)) {
    // A record's number is no line, and changes from pass to pass.
    if (entry.kind === 'product' || entry.kind === 'notForSale') yield { ...entry, line: undefined };
    else if (entry.kind !== 'problem') yield entry;
    else
      yield { kind: 'problem', externalId: entry.externalId, message: `Record ${entry.line ?? 0}: ${entry.message}` };
  }
  if (walk.incompleteReason) yield { kind: 'incomplete', message: walk.incompleteReason };
  // A deletion moves a record to a page that was already read. A link is often just a page number.
  if (settings.paging?.type === 'page' || settings.paging?.type === 'link') yield { kind: 'unverified' };
}
