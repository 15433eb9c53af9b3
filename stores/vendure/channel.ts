import { z } from 'zod';
import { SetupError } from '../../platform/errors.ts';
import { isCurrency } from '../../platform/money.ts';
import { fold } from '../mapping/text.ts';
import { unknownChannel, type VendureApi } from './VendureApi.ts';

/** Vendure has no brand field: by custom, a facet holds it. */
export function takeBrand<Value extends { facet: string; code?: string }>(values: readonly Value[]) {
  const brand = values.find(({ facet, code = '' }) => fold(facet) === 'brand' || fold(code) === 'brand');
  return { brand, others: values.filter((value) => value !== brand) };
}

/** Vendure's zh_Hans and pt_BR are zh-Hans and pt-BR. */
export function languageTag(code: string): string {
  const [language = '', part] = code.toLowerCase().split(/[-_ ]/);
  if (part === undefined) return language;
  return `${language}-${part.length === 4 ? part.charAt(0).toUpperCase() + part.slice(1) : part.toUpperCase()}`;
}

/** What holds for all the products of a Vendure channel. Languages are in Vendure's spelling. */
export interface VendureChannel {
  language: string;
  otherLanguages: string[];
  currency: string;
  otherCurrencies: string[];
  /** The decimals in Vendure's amounts, which are the same for every currency. */
  precision: number;
  /** What variants inherit. Known with the Admin API only. */
  inventory?: { trackInventory: boolean; outOfStockThreshold: number };
}

const CHANNEL = `{
  activeChannel { token defaultLanguageCode availableLanguageCodes defaultCurrencyCode availableCurrencyCodes }
}`;
const channelReply = z.object({
  activeChannel: z.object({
    token: z.string(),
    defaultLanguageCode: z.string(),
    availableLanguageCodes: z.array(z.string()).nullable(),
    defaultCurrencyCode: z.string(),
    availableCurrencyCodes: z.array(z.string()),
  }),
});

const SETTINGS = '{ globalSettings { trackInventory outOfStockThreshold serverConfig { moneyStrategyPrecision } } }';
const settingsReply = z.object({
  globalSettings: z.object({
    trackInventory: z.boolean(),
    outOfStockThreshold: z.int(),
    serverConfig: z.object({ moneyStrategyPrecision: z.int().min(0) }),
  }),
});

export async function readChannel(
  api: VendureApi,
  wanted: string | undefined,
  signal: AbortSignal,
): Promise<VendureChannel> {
  const { activeChannel: channel } = await api.ask({ api: 'shop', signal }, CHANNEL, {}, channelReply);
  // With one channel, Vendure answers for it whatever the token.
  if (channel.token !== (api.channelToken ?? channel.token)) throw unknownChannel();
  const global =
    api.settings.admin && (await api.ask({ api: 'admin', signal }, SETTINGS, {}, settingsReply)).globalSettings;

  const languages = [...new Set([channel.defaultLanguageCode, ...(channel.availableLanguageCodes ?? [])])];
  const language = wanted === undefined ? channel.defaultLanguageCode : closest(wanted, languages);
  const currency = channel.defaultCurrencyCode;
  if (!isCurrency(currency)) throw new SetupError(`The channel's currency, ${currency}, is not in ISO 4217.`);
  return {
    language,
    otherLanguages: languages.filter((code) => code !== language).sort(),
    currency,
    otherCurrencies: channel.availableCurrencyCodes.filter((code) => code !== currency && isCurrency(code)).sort(),
    precision: api.settings.moneyPrecision ?? global?.serverConfig.moneyStrategyPrecision ?? 2,
    inventory: global,
  };
}

function closest(wanted: string, languages: string[]): string {
  const base = (code: string) => code.split(/[-_]/)[0];
  const found =
    languages.find((code) => languageTag(code) === languageTag(wanted)) ??
    languages.find((code) => base(code) === base(wanted));
  if (found !== undefined) return found;
  const known = languages.map(languageTag).join(', ');
  throw new SetupError(`The store's \`languageCode\` is ${wanted}, and Vendure's channel has only ${known}.`);
}
