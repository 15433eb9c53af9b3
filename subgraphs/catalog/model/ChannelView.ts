import { LRUCache } from 'lru-cache';
import type { Config } from '../../../platform/config/configSchema.ts';
import { type Caller, DEFAULT_CHANNEL } from '../../../platform/subgraph/Subgraph.ts';
import { tag } from './SearchDocument.ts';

/** A tag and those that it narrows, in lower case: zh-hant-tw, zh-hant, zh. */
export function withBroader(tag: string): string[] {
  const parts = tag.toLowerCase().split('-');
  return parts.map((_, i) => parts.slice(0, parts.length - i).join('-'));
}

interface LanguageChoice {
  /** The offered language that is served, or the one asked for where none are offered. */
  language?: string;
  /** In lower case: where to look for a text, in turn, before the main one is taken. */
  fallbacks: readonly string[];
}

// Every request makes a choice, and few differ.
const choices = new LRUCache<string, LanguageChoice>({ max: 1000 });

/**
 * Serves the best wanted language that is offered, else the default. Where none are offered, only the best wanted one
 * counts: a main text need not name its language, so a second choice might displace the first.
 */
export function chooseLanguage(wanted: readonly string[], offered: readonly string[]): LanguageChoice {
  const key = `${wanted.join()} ${offered.join()}`;
  let choice = choices.get(key);
  if (!choice) choices.set(key, (choice = negotiate(wanted, offered)));
  return choice;
}

function negotiate(wanted: readonly string[], offered: readonly string[]): LanguageChoice {
  const choose = (language: string | undefined, tags: (string | undefined)[]) => ({
    language,
    fallbacks: [...new Set(tags.flatMap((tag) => (tag === undefined ? [] : withBroader(tag))))],
  });
  const [standard] = offered;
  if (standard === undefined) return choose(wanted[0], [wanted[0]]);
  for (const tag of wanted) {
    const broader = withBroader(tag);
    const [covering] = broader.flatMap((one) => offered.filter((language) => language.toLowerCase() === one));
    if (covering) return choose(covering, [tag, standard]);
    const related = offered.find((language) => withBroader(language).at(-1) === broader.at(-1));
    if (related) return choose(related, [related, standard]);
  }
  return choose(standard, [standard]);
}

/** What one request sees of the catalog: its channel's stores and currency, in its language. */
export class ChannelView {
  readonly id: string;
  /** Left out for the default channel, which holds every store. */
  readonly storeIds?: ReadonlySet<string>;
  readonly currency?: string;
  /** Those that the channel offers, the default one first. */
  readonly languages: string[];
  readonly language?: string;
  readonly fallbacks: readonly string[];

  /** `currency` takes the place of the channel's own. */
  constructor(
    private readonly config: Pick<Config, 'currency' | 'languages'>,
    private readonly caller: Caller,
    currency?: string,
  ) {
    const { channel, languages: wanted = [] } = caller;
    this.id = channel?.id ?? DEFAULT_CHANNEL;
    this.storeIds = channel && new Set(channel.storeIds);
    this.currency = currency ?? channel?.currency ?? config.currency;
    this.languages = channel?.languages.length ? channel.languages : config.languages;
    ({ language: this.language, fallbacks: this.fallbacks } = chooseLanguage(wanted, this.languages));
  }

  withCurrency(currency: string): ChannelView {
    return new ChannelView(this.config, this.caller, currency);
  }

  holds(storeId: string): boolean {
    return this.storeIds?.has(storeId) ?? true;
  }

  /** A product of the channel has one of these. Nothing where every product is. */
  storeTags(): string[] | undefined {
    return this.storeIds && [...this.storeIds].map((id) => tag('store', id));
  }
}
