import { isCurrency } from './currency.ts';

const signs = new Map(
  Object.entries({
    $: 'USD CAD AUD NZD SGD HKD TWD MXN ARS CLP COP UYU DOP BRL JMD TTD BBD BSD BZD BMD KYD XCD FJD NAD GYD SRD BND',
    '£': 'GBP EGP GIP FKP SHP LBP SYP SSP',
    '¥': 'JPY CNY',
    kr: 'SEK NOK DKK ISK',
    rs: 'INR PKR LKR NPR MUR',
    fr: 'CHF XOF XAF XPF',
    元: 'CNY TWD',
    ...{ '€': 'EUR', euro: 'EUR', euros: 'EUR', sfr: 'CHF', zł: 'PLN', kč: 'CZK', ft: 'HUF', lei: 'RON' },
    ...{ '₺': 'TRY', tl: 'TRY', '₽': 'RUB', руб: 'RUB', '₴': 'UAH', грн: 'UAH', '₪': 'ILS', '₦': 'NGN', r: 'ZAR' },
    ...{ '₹': 'INR', '₩': 'KRW', 원: 'KRW', 円: 'JPY', '₫': 'VND', đ: 'VND', '฿': 'THB', '₱': 'PHP', '৳': 'BDT' },
    ...{ us$: 'USD', ca$: 'CAD', c$: 'CAD', au$: 'AUD', a$: 'AUD', nz$: 'NZD', hk$: 'HKD', s$: 'SGD', nt$: 'TWD' },
    ...{ mx$: 'MXN', r$: 'BRL', rp: 'IDR', rm: 'MYR', kd: 'KWD', ksh: 'KES' },
  }).map(([sign, codes]) => [sign, codes.split(' ')]),
);

/** The currencies that a code or sign can stand for, the best known first. None where it is neither. */
export function currenciesOf(sign: string): readonly string[] {
  const code = sign.toUpperCase();
  return isCurrency(code) ? [code] : (signs.get(sign.toLowerCase().replace(/\.$/, '')) ?? []);
}

/** Parts a price as people write it, such as "€ 1.299,–" or "$5 CAD", into its number and its currency's signs. */
export function splitPrice(text: string): { number: string; signs: string[] } {
  if (/^[\d.,]*$/.test(text)) return { number: text, signs: [] };
  const plain = text
    .normalize('NFKC')
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[’`]/g, "'")
    .replaceAll('٫', '.')
    .replaceAll('٬', ',')
    .replace(/\p{Cf}/gu, '')
    .replace(/(?<=\d)([.,])[-–—]{1,2}/, '$100')
    .trim();
  const [, before = '', number = plain, after = ''] =
    /^(\p{L}{1,5}\.|\p{L}{0,5} ?\p{Sc}?) ?([.,]?\d(?:[\d.,' ]{0,60}\d)?(?:[eE][+-]?\d+)?) ?(\p{Sc}? ?\p{L}{0,5}\.?)$/u.exec(
      plain,
    ) ?? [];
  const parts = [before, after].flatMap((side) => (currenciesOf(side).length > 0 ? side : side.split(/ |(?=\p{Sc})/u)));
  return { number, signs: parts.filter((sign) => sign !== '' && sign !== '.') };
}
