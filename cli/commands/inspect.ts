import { resolve } from 'node:path';
import { InvalidInput, SetupError } from '../../platform/errors.ts';
import { parseInput } from '../../platform/input.ts';
import { quoted } from '../../platform/messages.ts';
import { ChatModel } from '../../platform/models/ChatModel.ts';
import { exponentOf } from '../../platform/money.ts';
import { MINUTE, SECOND, slotOf } from '../../platform/time.ts';
import type { StoreExport } from '../../stores/files/Format.ts';
import { openExport, openImport } from '../../stores/files/openExport.ts';
import { htmlToText } from '../../stores/html.ts';
import { placePoint } from '../../stores/mapping/PriceReader.ts';
import { hoursProblem } from '../../stores/merchants/mapMerchant.ts';
import { type Merchant, timeZoneOf, withoutHours } from '../../stores/merchants/merchant.ts';
import type { MerchantExport } from '../../stores/merchants/readMerchants.ts';
import type { CustomField, Product } from '../../stores/product.ts';
import { suggestStore } from '../../stores/suggest/suggestStore.ts';
import { isProblem, scheduleKey, scheduleSchema, weekOf } from '../../subgraphs/availability/hours/Schedule.ts';
import { HoursWorker } from '../../subgraphs/availability/hours/WeekCache.ts';
import { withCurrency } from '../askCurrency.ts';
import { type ImportFlags, storeIdOfFile } from '../importFile.ts';
import type { Settings } from '../settings.ts';
import { joinLines, print, type Problem, problemLines, SAMPLES, section, SHOWN_PROBLEMS } from '../terminal.ts';

/** Problems follow the products in the JSON, and so wait in memory. */
const MAX_JSON_PROBLEMS = 100_000;
const SHOWN_FIELDS = 30;

/** Takes the private fields out of products, so that they are printed as shoppers would get them, and keeps the names. */
class PrivateFields {
  readonly names = new Set<string>();

  removeFrom<Holder extends { customFields: CustomField[] }>(holder: Holder): Holder {
    for (const field of holder.customFields) if (!field.public) this.names.add(field.name);
    return { ...holder, customFields: holder.customFields.filter((field) => field.public) };
  }

  removeFromProduct(product: Product): Product {
    return this.removeFrom({ ...product, variants: product.variants.map((variant) => this.removeFrom(variant)) });
  }

  get warnings(): string[] {
    if (this.names.size === 0) return [];
    const names = [...this.names].slice(0, SHOWN_FIELDS).map(quoted).join(', ');
    const others = this.names.size > SHOWN_FIELDS ? `, and ${this.names.size - SHOWN_FIELDS} more` : '';
    return [
      `These fields are private, so only the admin API shows them: ${names}${others}. ` +
        "To publish one, name it in the store's `publicFields`, in the config or with upsertStores.",
    ];
  }
}

/** `more` adds members to the document. */
export async function* productsAsJson({ format, entries }: StoreExport, more: object = {}): AsyncGenerator<string> {
  const problems: object[] = [];
  const warnings: string[] = [];
  const notForSale: string[] = [];
  const hidden = new PrivateFields();
  let problemCount = 0;
  let separator = '';
  // Held back, so that a file that is refused prints nothing.
  let text = `${JSON.stringify({ format, ...more }).slice(0, -1)},"products":[`;
  for await (const entry of entries) {
    if (entry.kind === 'warning') warnings.push(entry.message);
    else if (entry.kind === 'notForSale') notForSale.push(entry.externalId);
    else if (entry.kind === 'problem') {
      const { kind, name, text, ...problem } = entry;
      if (++problemCount <= MAX_JSON_PROBLEMS) problems.push(problem);
    } else {
      const [product, line] = [hidden.removeFromProduct(entry.product), entry.line];
      const description = product.description ?? (product.descriptionHtml && htmlToText(product.descriptionHtml));
      text += `${separator}\n${JSON.stringify({ ...product, description, line })}`;
      separator = ',';
      if (text.length < 2 ** 16) continue;
      yield text;
      text = '';
    }
  }
  warnings.push(...hidden.warnings);
  const rest = { notForSale, privateFields: [...hidden.names], problems, problemCount, warnings };
  yield `${text}\n],${JSON.stringify(rest).slice(1)}\n`;
}

export async function* productsAsText(file: string, { format, entries }: StoreExport): AsyncGenerator<string> {
  const counts = { products: 0, drafts: 0, notForSale: 0, variants: 0, soldOut: 0, onSale: 0, problems: 0 };
  const ranges = new Map<string, { min: number; max: number }>();
  const hidden = new PrivateFields();
  const samples: string[] = [];
  const problems: Problem[] = [];
  const warnings: string[] = [];
  for await (const entry of entries) {
    if (entry.kind === 'warning') warnings.push(entry.message);
    else if (entry.kind === 'notForSale') counts.notForSale++;
    else if (entry.kind === 'problem') {
      if (++counts.problems <= SHOWN_PROBLEMS) problems.push(entry);
    } else {
      if (++counts.products <= SAMPLES) samples.push(productSample(entry.product));
      if (!entry.product.published) counts.drafts++;
      for (const { price, currencyCode, compareAtPrice, stock } of hidden.removeFromProduct(entry.product).variants) {
        const { min, max } = ranges.get(currencyCode) ?? { min: price, max: price };
        ranges.set(currencyCode, { min: Math.min(min, price), max: Math.max(max, price) });
        counts.variants++;
        if (stock?.quantity === 0) counts.soldOut++;
        if (compareAtPrice !== undefined) counts.onSale++;
      }
    }
  }
  const prices = [...ranges].map(([code, { min, max }]) => `${amount(min, code)} to ${amount(max, code)} ${code}`);
  const unsold = counts.notForSale > 0 ? `, and ${counts.notForSale} not for sale` : '';
  const lines = [
    `File      ${file}`,
    `Format    ${format}`,
    `Products  ${counts.products} (${counts.products - counts.drafts} published)${unsold}`,
    `Variants  ${counts.variants} (${counts.onSale} on sale, ${counts.soldOut} sold out)`,
    `Prices    ${prices.join(', ') || 'none'}`,
    `Problems  ${counts.problems}`,
    ...section('First products', samples),
    ...section('Rows that would be left out', problemLines(problems, counts.problems)),
    ...section('Warnings', [...warnings, ...hidden.warnings]),
  ];
  yield joinLines(lines);
}

function productSample({ name, published, variants }: Product): string {
  const { price, currencyCode } = variants.reduce((cheapest, other) =>
    other.price < cheapest.price ? other : cheapest,
  );
  const from = variants.length > 1 ? `${variants.length} variants from ` : '';
  return `${name}: ${from}${amount(price, currencyCode)} ${currencyCode}${published ? '' : ' (draft)'}`;
}

function amount(minorUnits: number, currency: string): string {
  const { whole, fraction } = placePoint(String(minorUnits), exponentOf(currency));
  return fraction === '' ? whole : `${whole}.${fraction}`;
}

/** Gives a function that says why an import would refuse a merchant's hours, with no deployment to ask. */
function hoursChecker(worker: HoursWorker, now: number): (merchant: Merchant) => Promise<string | undefined> {
  const faults = new Map<string, string | undefined>();
  return async (merchant) => {
    const { openingHours = '24/7', country, region } = merchant;
    const timeZone = timeZoneOf(merchant);
    if (timeZone === undefined) return undefined;
    try {
      const schedule = parseInput(scheduleSchema, { timeZone, openingHours, country, region });
      const key = scheduleKey(schedule);
      if (!faults.has(key)) {
        const [week] = await worker.calculate([schedule], weekOf(slotOf(now)), SECOND);
        faults.set(key, week && isProblem(week) ? `${week.field}: ${week.message}` : undefined);
      }
      return faults.get(key);
    } catch (error) {
      if (error instanceof InvalidInput) return error.message;
      throw error;
    }
  };
}

interface Findings {
  merchants: (Merchant & { line: number })[];
  problems: Problem[];
  warnings: string[];
}

/** What `storeweave inspect` prints for a file of merchants. */
async function* merchantReport(
  file: string,
  source: MerchantExport,
  { json, now }: { json?: boolean; now: number },
): AsyncGenerator<string> {
  const { merchants, problems, warnings } = await read(source, now);
  const { format } = source;
  if (json) {
    yield `{"format":${JSON.stringify(format)},"products":[],"merchants":[`;
    for (const [i, merchant] of merchants.entries()) yield `${i > 0 ? ',' : ''}\n${JSON.stringify(merchant)}`;
    yield `\n],${JSON.stringify({ problems, problemCount: problems.length, warnings }).slice(1)}\n`;
    return;
  }
  const having = (field: keyof Merchant) => merchants.filter((merchant) => merchant[field] !== undefined).length;
  const lines = [
    `File       ${file}`,
    `Format     ${format}`,
    `Merchants  ${merchants.length} (${having('location')} with coordinates, ${having('openingHours')} with hours)`,
    `Zones      ${[...new Set(merchants.flatMap(({ timeZone }) => timeZone ?? []))].join(', ') || 'none'}`,
    `Problems   ${problems.length}`,
    ...section('First merchants', merchants.slice(0, SAMPLES).map(merchantSample)),
    ...section('Problems', problemLines(problems, problems.length)),
    ...section('Warnings', warnings),
  ];
  yield joinLines(lines);
}

async function read(source: MerchantExport, now: number): Promise<Findings> {
  const findings: Findings = { merchants: [], problems: [], warnings: [] };
  const worker = new HoursWorker();
  const faultOf = hoursChecker(worker, now);
  try {
    for await (const entry of source.merchants) {
      if (entry.kind === 'warning') findings.warnings.push(entry.message);
      else if (entry.kind === 'problem') findings.problems.push({ line: entry.line, message: entry.message });
      else {
        const { line, merchant } = entry;
        const fault = await faultOf(merchant);
        if (fault) findings.problems.push({ line, message: hoursProblem(merchant.name, fault) });
        const kept = fault ? withoutHours(merchant) : { ...merchant, timeZone: timeZoneOf(merchant) };
        findings.merchants.push({ ...kept, line });
      }
    }
    return findings;
  } finally {
    await worker.close();
  }
}

function merchantSample({ name, location, openingHours, hoursUnknown }: Merchant): string {
  const hours = openingHours ?? (hoursUnknown ? 'hours unknown' : 'always open');
  return `${name}: ${location ? `${location.lat}, ${location.lng}` : 'no coordinates'}; ${hours}`;
}

/** Says what importing a file would give, and stores nothing. */
export async function inspect(
  file: string,
  options: ImportFlags & { defaultCurrency?: string; json?: boolean },
  out: NodeJS.WritableStream,
): Promise<void> {
  const { defaultCurrency, encoding, json, timeZone, region } = options;
  const now = Date.now();
  await withCurrency(file, { currency: options.currency, mayAsk: true }, async (currency) => {
    const source = await openImport(file, { currency, defaultCurrency, encoding, timeZone, region, now });
    if ('merchants' in source) await print(merchantReport(file, source, { json, now }), out);
    else await print(json ? productsAsJson(source) : productsAsText(file, source), out);
  });
}

const SHOWN_UNUSED = 40;

/** `storeweave inspect --suggest-mapping`: an entry for the config's `stores`, and what it would give. */
export async function suggestMapping(
  { config: { models }, env }: Pick<Settings, 'config' | 'env'>,
  file: string,
  { currency, encoding, json }: { currency?: string; encoding?: string; json?: boolean },
  out: NodeJS.WritableStream,
): Promise<void> {
  const model = models.chat && new ChatModel(models.chat, env, { timeoutMs: MINUTE, retries: 0 });
  const { preview, records, ...suggestion } = await suggestStore(file, { currency, encoding, now: Date.now() }, model);
  const { mapping, doubts, unused, suggestedBy } = suggestion;
  const store = {
    id: storeIdOfFile(file),
    platform: 'custom',
    path: resolve(file),
    currency,
    encoding,
    records,
    mapping,
  };
  const known = await knownFormatOf(file);
  if (known)
    doubts.unshift(`mapping: none is needed. The file is ${known}, which \`import\` and a feed read more fully.`);

  async function* text() {
    const others = unused.length > SHOWN_UNUSED ? `, and ${unused.length - SHOWN_UNUSED} more` : '';
    const lines = [
      `Suggested by the ${suggestedBy}. Add this to "stores" in the config:`,
      '',
      ...JSON.stringify(store, null, 2).split('\n'),
      ...section('Unsure of', doubts),
      ...section('Not used', unused.length > 0 ? [unused.slice(0, SHOWN_UNUSED).join(', ') + others] : []),
    ];
    yield joinLines([...lines, '']);
    yield* productsAsText(file, preview);
  }
  await print(json ? productsAsJson(preview, { store, ...suggestion }) : text(), out);
}

/** A platform's own export. A plain table is left out, since any with a name and a price passes for one. */
async function knownFormatOf(file: string): Promise<string | undefined> {
  try {
    const { format } = await openExport(file, { now: Date.now() });
    return format === 'table' ? undefined : format;
  } catch (error) {
    if (error instanceof SetupError) return undefined;
    throw error;
  }
}
