import { LRUCache } from 'lru-cache';
import { InvalidInput } from '../../../../platform/errors.ts';
import { RemoteFailure } from '../../../../platform/http/Remote.ts';
import { isTimeZone, TIME_ZONE_RULE } from '../../../../platform/input.ts';
import { listOf } from '../../../../platform/messages.ts';
import { ChatModel } from '../../../../platform/models/ChatModel.ts';
import { exponentOf, isCurrency, readNumber, toMinorUnits } from '../../../../platform/money.ts';
import type { Platform } from '../../../../platform/Platform.ts';
import { slotOf } from '../../../../platform/time.ts';
import type { Directory } from '../../directory/Directory.ts';
import { onAnySnapshot } from '../../engine/reads.ts';
import type { Filter, SearchEngine } from '../../engine/SearchEngine.ts';
import type { QueryFilters, SearchInput } from '../../generated/schema.ts';
import type { ChannelView } from '../../model/ChannelView.ts';
import { convert, type Rates } from '../../model/prices.ts';
import type { ProductRecord } from '../../model/ProductRecord.ts';
import { tag } from '../../model/SearchDocument.ts';
import { isSearchable, type SearchScope } from '../../search/Search.ts';
import { CatalogProbe } from './CatalogProbe.ts';
import {
  type AskedPrice,
  type Bounds,
  type Intent,
  type Interpretation,
  namesSomething,
  plainTerm,
  type SettledPrice,
  subjectOf,
} from './Intent.ts';
import { checkResults, readByModel } from './readByModel.ts';
import { type QueryContext, readByRules } from './readByRules.ts';
import { relaxFilters } from './relaxFilters.ts';
import { Vocabularies, type Vocabulary } from './Vocabulary.ts';

/**
 * Decides which currency a price is in, and converts it where the rates can. `subject` is what else is searched for.
 * Throws `InvalidInput` where it could only guess.
 */
async function settlePrice(
  { directory, rates }: { directory: Directory; rates: Rates },
  channel: ChannelView,
  probe: CatalogProbe,
  price: AskedPrice,
  subject: Partial<Filter>,
): Promise<SettledPrice | undefined> {
  const { main } = await directory.currencies.get();
  const pricedIn = async ({ tags = [], ...filter }: Partial<Filter>) => {
    const probes = [...main].map((code) => probe.has({ ...filter, tags: [...tags, [tag('currency', code)]] }));
    const found = await Promise.all(probes);
    return [...main].filter((_, i) => found[i]).sort();
  };
  const own = channel.currency;
  const { currencies: meant } = price;
  const sold = await pricedIn({});
  const currency =
    (own !== undefined && (meant.length === 0 || meant.includes(own)) ? own : undefined) ??
    meant.find((code) => sold.includes(code)) ??
    meant.find((code) => rates.covers(code)) ??
    meant[0] ??
    soleOf(sold.length > 1 ? await pricedIn(subject) : sold) ??
    sold[0];
  if (currency === undefined) return undefined;
  const asked = boundsIn(currency, price);
  const isLinked = (code: string) => code === currency || (rates.covers(code) && rates.covers(currency));
  // Where none is, products may still have a further price in the channel's currency, and the search decides.
  const leftOut = sold.some(isLinked) ? sold.filter((code) => !isLinked(code)) : [];
  if (own !== undefined && own !== currency && isLinked(own)) {
    const factor = rates.factorTo(own) / rates.factorTo(currency);
    const [min, max] = [asked.min, asked.max].map((bound) => (bound === undefined ? bound : convert(bound, factor)));
    return { asked, applied: { min, max, currencyCode: own }, leftOut };
  }
  if (currency === own || sold.length === 0 || sold.some(isLinked)) return { asked, applied: asked, leftOut };
  const usable = own === undefined ? sold : [own];
  throw new InvalidInput(
    'query',
    `Prices here are in ${listOf(usable)}, and there is no rate for ${currency}. Give the price in ${usable.join(' or ')}.`,
  );
}

function soleOf(currencies: string[]): string | undefined {
  if (currencies.length <= 1) return currencies[0];
  throw new InvalidInput(
    'query',
    `These products are priced in ${listOf(currencies)}. Say which currency the price is in.`,
  );
}

function boundsIn(currencyCode: string, { min, max, leeway = 0 }: AskedPrice): Bounds {
  const inMinorUnits = (amount: string | undefined, factor: number) => {
    if (amount === undefined) return undefined;
    const digits = readNumber(amount, '.');
    return digits && convert(toMinorUnits(digits, exponentOf(currencyCode)), factor);
  };
  return { min: inMinorUnits(min, 1 - leeway), max: inMinorUnits(max, 1 + leeway), currencyCode };
}

const MAX_AMOUNT = 1e12;
const MAX_CATEGORY_LENGTH = 255;

/** What the input states outright takes the place of what the query's words said of it. Throws `InvalidInput`. */
function withStated(intent: Intent, input: SearchInput, vocabulary: Vocabulary): Intent {
  const stated = input.queryFilters ?? {};
  const category = stated.category?.trim();
  if (category && category.length > MAX_CATEGORY_LENGTH)
    throw new InvalidInput('queryFilters.category', `category may be ${MAX_CATEGORY_LENGTH} characters at most.`);
  const categories = category ? vocabulary.categoriesCalled(category) : intent.categories;
  // "Boots" within Sale are still boots.
  const isOther = !categories.some(({ id }) => intent.categories.some((one) => one.id === id));
  const nouns = isOther ? intent.nouns.filter((noun) => !intent.term.includes(noun)) : [];
  return {
    ...intent,
    term: [intent.term, ...nouns].filter(Boolean).join(' '),
    categories,
    nouns: category ? [] : intent.nouns,
    missingCategories: category && categories.length === 0 ? [category] : [],
    ignored: intent.ignored.filter((wish) => !(input.near ?? input.deliversTo) || !/^near/i.test(wish)),
    price: priceOf(stated, intent.price),
    at: (input.availableAt ?? input.availableBetween ?? input.availableAtLocal) == null ? intent.at : undefined,
    sort: (input.sort ?? 'RELEVANCE') === 'RELEVANCE' && !input.sortBy ? intent.sort : undefined,
  };
}

function priceOf({ minPrice, maxPrice, currencyCode }: QueryFilters, said?: AskedPrice): AskedPrice | undefined {
  for (const [name, amount] of Object.entries({ minPrice, maxPrice })) {
    if (amount != null && !(amount >= 0 && amount <= MAX_AMOUNT))
      throw new InvalidInput(`queryFilters.${name}`, `${name} must be from 0 to ${MAX_AMOUNT}.`);
  }
  if ((minPrice ?? 0) > (maxPrice ?? Infinity))
    throw new InvalidInput('queryFilters.minPrice', 'minPrice is above maxPrice.');
  if (currencyCode != null && !isCurrency(currencyCode))
    throw new InvalidInput('queryFilters.currencyCode', 'currencyCode must be an ISO 4217 code, such as USD.');
  const currencies = currencyCode == null ? (said?.currencies ?? []) : [currencyCode];
  const isSameCurrency =
    currencyCode == null || said?.currencies.length === 0 || said?.currencies.includes(currencyCode);
  if (minPrice == null && maxPrice == null) return said && isSameCurrency ? { ...said, currencies } : said;
  const kept = isSameCurrency && !said?.leeway ? said : undefined;
  return { min: minPrice?.toFixed(6) ?? kept?.min, max: maxPrice?.toFixed(6) ?? kept?.max, currencies };
}

const MAX_QUERY_LENGTH = 500;
const REMEMBERED_ANSWERS = 2000;

/** Makes filters of plain language: by a model where one is configured and answers well, and otherwise by the rules. */
export class Interpreter {
  private readonly vocabularies: Vocabularies;
  private readonly chat?: ChatModel;
  private readonly timeZone: string;
  /** Clients that page by offset ask again and again, and should get the same filters. */
  private readonly answers = new LRUCache<string, Promise<Intent | undefined>>({ max: REMEMBERED_ANSWERS });
  private readonly checks = new LRUCache<string, string[]>({ max: REMEMBERED_ANSWERS });

  constructor(
    private readonly platform: Pick<Platform, 'config' | 'env' | 'clock' | 'logger'>,
    private readonly deps: { engine: SearchEngine; directory: Directory; rates: Rates },
  ) {
    this.vocabularies = new Vocabularies(deps.directory, platform.clock);
    const { models, plainLanguage, schedules } = platform.config;
    this.chat = models.chat && new ChatModel(models.chat, platform.env);
    const [zone = 'UTC', other] = new Set(schedules.map(({ timeZone }) => timeZone));
    this.timeZone = plainLanguage.timeZone ?? (other === undefined && isTimeZone(zone) ? zone : 'UTC');
  }

  /** How many of the best results `check` is to be shown. */
  get checked(): number {
    return this.chat ? this.platform.config.plainLanguage.checkResults : 0;
  }

  /** Throws `InvalidInput`. */
  async read(scope: SearchScope, input: SearchInput): Promise<Interpretation> {
    const query = tidy(input.query ?? '');
    if (input.timeZone != null && !isTimeZone(input.timeZone))
      throw new InvalidInput('timeZone', `timeZone ${TIME_ZONE_RULE}.`);
    const now = this.platform.clock();
    const timeZone = input.timeZone ?? this.timeZone;
    return onAnySnapshot(this.deps.engine, async (snapshot) => {
      const probe = new CatalogProbe(this.deps.engine, scope.channel, snapshot, scope.budget);
      const context = {
        probe,
        now,
        timeZone,
        currency: scope.channel.currency,
        vocabulary: await this.vocabularies.for(scope, probe, query),
      };
      const byRules = query === '' ? plainTerm('') : await readByRules(query, context);
      const byModel = query === '' ? undefined : await this.askModel(scope, query, byRules, context);
      const intent = withStated(byModel ?? byRules, input, context.vocabulary);
      if (intent.at !== undefined && !isSearchable(intent.at, now))
        throw new InvalidInput(
          'query',
          `The time in the query, read in ${timeZone}, must be from now to 366 days ahead.`,
        );
      const price =
        intent.price && (await settlePrice(this.deps, scope.channel, probe, intent.price, subjectOf(intent)));
      const { currency = price?.applied.currencyCode } = scope.channel;
      if (price && price.applied.currencyCode !== currency && (input.price?.min ?? input.price?.max) != null)
        throw new InvalidInput(
          'price',
          `There is no rate to compare price with the query's ${price.asked.currencyCode}.`,
        );
      return {
        ...intent,
        price,
        timeZone: intent.at === undefined ? undefined : timeZone,
        readBy: byModel ? 'MODEL' : 'RULES',
        modelFailed: this.chat !== undefined && query !== '' && !byModel,
        dropped: [],
      };
    });
  }

  /** The interpretation, with those of its best results that the model drops. */
  async check(
    scope: SearchScope,
    query: string,
    interpretation: Interpretation,
    best: ProductRecord[],
  ): Promise<Interpretation> {
    const key = JSON.stringify([query, best.map(({ id, fingerprint }) => [id, fingerprint])]);
    const dropped = this.checks.get(key) ?? (await this.orNothing(scope, (chat) => checkResults(chat, query, best)));
    this.checks.set(key, dropped);
    return dropped ? { ...interpretation, dropped } : { ...interpretation, modelFailed: true };
  }

  private async askModel(scope: SearchScope, query: string, byRules: Intent, context: QueryContext) {
    if (!this.chat) return undefined;
    const { channel } = scope;
    const { probe, now, timeZone } = context;
    const key = JSON.stringify([
      query,
      channel.storeTags(),
      channel.language,
      timeZone,
      slotOf(now),
      { ...byRules, at: 0 },
    ]);
    const answer = this.answers.get(key) ?? this.orNothing(scope, (chat) => readByModel(chat, query, byRules, context));
    this.answers.set(key, answer);
    const said = await answer;
    if (!said) this.answers.delete(key);
    const intent = said && (await relaxFilters(said, context.vocabulary, probe));
    // It may take a word for a brand that the store has only in its products' names, or choose too narrow a category.
    const hidesAll = intent && !(await probe.has(subjectOf(intent))) && (await probe.has(subjectOf(byRules)));
    return hidesAll && namesSomething(byRules) ? undefined : intent;
  }

  private async orNothing<T>({ caller }: SearchScope, ask: (chat: ChatModel) => Promise<T>): Promise<T | undefined> {
    try {
      return this.chat && (await ask(this.chat));
    } catch (error) {
      if (!(error instanceof RemoteFailure)) throw error;
      this.platform.logger.warn(
        { reason: error.message, requestId: caller.requestId },
        'search goes on without the model',
      );
      return undefined;
    }
  }
}

function tidy(query: string): string {
  if (Array.from(query).length > MAX_QUERY_LENGTH)
    throw new InvalidInput('query', `query may be ${MAX_QUERY_LENGTH} characters at most.`);
  return query
    .replace(/[！-～￥]/g, (wide) => wide.normalize('NFKC'))
    .replaceAll('’', "'")
    .replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ')
    .trim();
}
