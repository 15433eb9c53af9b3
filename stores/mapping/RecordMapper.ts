import { InvalidInput } from '../../platform/errors.ts';
import { quoted } from '../../platform/messages.ts';
import { addIfNew } from '../addIfNew.ts';
import type { ProductEntry, SourceEntry } from '../Connector.ts';
import { memberOf } from './json.ts';
import type { Draft, Mapping, MappingOptions, VariantDraft, VariantKey } from './Mapping.ts';
import { MissingPrice, NotForSale, PriceReader } from './PriceReader.ts';
import { cleanKey, toProduct } from './toProduct.ts';

/** Hears what is wrong with one product's records. `line` is given where it is about one row of several. */
interface Reporter {
  warn(message: string, line?: number): void;
  problem(message: string, line?: number): void;
}

/** Maps one product, for the file readers and the connectors alike, and decides what its faults mean. */
export class ProductMapping implements Mapping {
  readonly now: number;
  readonly timeZone?: string;
  /** The product's, once its records have made a draft. */
  name?: string;
  private readonly unreadVariants: VariantKey[] = [];
  private readonly withdrawnVariants: VariantKey[] = [];
  private line?: number;

  constructor(
    { now, timeZone }: MappingOptions,
    readonly prices: PriceReader,
    private readonly reporter: Reporter,
  ) {
    this.now = now;
    this.timeZone = timeZone;
  }

  // Properties, since a connector may take the mapping apart.
  readonly warn: Mapping['warn'] = (message) => this.reporter.warn(message, this.line);
  readonly problem: Mapping['problem'] = (message) => this.reporter.problem(message, this.line);

  readonly variants: Mapping['variants'] = (parts, keyOf, restOf) => {
    const variants: VariantDraft[] = [];
    for (const part of parts) {
      const line = memberOf(part, 'line');
      this.line = typeof line === 'number' ? line : undefined;
      let key: VariantKey = {};
      try {
        key = keyOf(part);
        variants.push(Object.assign(restOf(part), key));
      } catch (error) {
        this.report(error);
        (error instanceof NotForSale ? this.withdrawnVariants : this.unreadVariants).push(cleanKey(key));
      }
    }
    this.line = undefined;
    return variants;
  };

  skipRow(fault: string, line: number): void {
    this.reporter.problem(fault, line);
    this.mayLackVariant();
  }

  /** A row that could not be read may be that of any of the product's variants. */
  mayLackVariant(): void {
    this.unreadVariants.push({});
  }

  /**
   * Nothing where the records make no product and do not say that it is off sale, so that a stored one stays as it is.
   * `idOf` is given the draft, unless the records made none.
   */
  read(toDraft: (mapping: Mapping) => Draft | undefined, idOf: (draft?: Draft) => string): ProductEntry | undefined {
    const { unreadVariants, withdrawnVariants } = this;
    try {
      const draft = toDraft(this);
      if (draft === undefined) return undefined;
      this.name = draft.name;
      if (draft.variants.length > 0) {
        const product = toProduct(idOf(draft), draft, this);
        return { kind: 'product', product, ...(unreadVariants.length > 0 && { unreadVariants, withdrawnVariants }) };
      }
      if (withdrawnVariants.length === 0) {
        if (unreadVariants.length > 0) return undefined;
        throw new MissingPrice('the product has no price');
      }
    } catch (error) {
      this.report(error);
      if (!(error instanceof NotForSale)) return undefined;
    }
    const externalId = idOf();
    return externalId === '' ? undefined : { kind: 'notForSale', externalId };
  }

  private report(error: unknown): void {
    if (!(error instanceof InvalidInput)) throw error;
    if (error instanceof NotForSale && !(error instanceof MissingPrice)) this.warn(`not for sale: ${error.message}`);
    else this.problem(error.message);
  }
}

/** Turns an API's records into checked products, through the same mapping code as the file readers. One for each pass. */
export class RecordMapper {
  private readonly prices: PriceReader;
  private readonly assumptions = new Set<string>();
  private entries: SourceEntry[] = [];

  constructor(private readonly options: MappingOptions) {
    const onAssumption = (message: string) => {
      if (addIfNew(this.assumptions, message)) this.entries.push({ kind: 'warning', message });
    };
    this.prices = new PriceReader({ ...options, decimalMark: '.', onAssumption });
  }

  /**
   * `toDraft` throws `InvalidInput` for a record that should make a product and does not, and gives nothing for one that
   * need not. Throws `UnknownCurrency` where nothing tells the currency of the store's prices.
   */
  map(externalId: string, toDraft: (mapping: Mapping) => Draft | undefined): SourceEntry[] {
    if (externalId === '') return [{ kind: 'problem', message: 'the product has no id' }];
    const entries: SourceEntry[] = (this.entries = []);
    const mapping = new ProductMapping(this.options, this.prices, {
      warn: (message) => entries.push({ kind: 'warning', message: `${quoted(externalId)}: ${message}.` }),
      problem: (message) => entries.push({ kind: 'problem', message, externalId }),
    });
    const entry = mapping.read(toDraft, () => externalId);
    for (const note of entries) if (note.kind === 'problem') note.name = mapping.name;
    return entry ? [...entries, entry] : entries;
  }
}
