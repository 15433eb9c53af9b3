import { Columns } from '../files/Columns.ts';
import type { Format, TableFormat } from '../files/Format.ts';
import type { XmlElement } from '../files/xml.ts';
import { readPublished, readStock, shownVariants } from '../mapping/availability.ts';
import { facet, fields, type Mapping, type VariantDraft } from '../mapping/Mapping.ts';
import { priceVariant, saleUnlessZero } from '../mapping/priceVariant.ts';
import { categoryPath, descriptionOf, fold, idFromName, splitList } from '../mapping/text.ts';

/** An item's values for an attribute, which is named as in Google's product data specification. */
type GoogleItem = (attribute: string) => string[];

const variantAttributes = Object.entries({
  color: 'Color',
  size: 'Size',
  material: 'Material',
  pattern: 'Pattern',
  gender: 'Gender',
  age_group: 'Age group',
  condition: 'Condition',
});

const one = (item: GoogleItem, attribute: string) => item(attribute)[0] ?? '';
const ownId = (item: GoogleItem) => one(item, 'id') || idFromName(one(item, 'title'));

/** A Google Merchant feed, in XML or as a table. Each item is a variant, and `item_group_id` makes a product of some. */
function googleFeed<Data>(name: string, itemOf: (data: Data) => GoogleItem): Format<Data> {
  return {
    name,
    decimalMark: '.',
    keysOf: (data) => itemOf(data)('item_group_id').slice(0, 1),
    pricesOf: (data) => itemOf(data)('price'),
    idOf: ([{ data }]) => one(itemOf(data), 'item_group_id') || ownId(itemOf(data)),
    map(rows, mapping) {
      const items = rows.map(({ line, data }) => ({ line, item: itemOf(data) }));
      const first = itemOf(rows[0].data);
      const all = (attribute: string) => items.flatMap(({ item }) => item(attribute));
      const varies = (attribute: string) => items.some(({ item }) => one(item, attribute) !== one(first, attribute));
      const options = variantAttributes.filter(([key]) => key === 'color' || key === 'size' || varies(key));
      const shared = variantAttributes.filter((attribute) => !options.includes(attribute));
      // Meta's feeds have these two, and keep hidden items in the file.
      const offered = shownVariants(items, ({ item }) =>
        ['status', 'visibility'].every((attribute) => readPublished(one(item, attribute), mapping)),
      );
      const types = first('product_type');
      const categories =
        types.length > 0 ? types : first('google_product_category').filter((text) => !/^\d+$/.test(text));
      return {
        name: one(first, 'item_group_title') || sharedTitle(all('title')),
        ...descriptionOf(all('description')[0] ?? ''),
        brand: all('brand')[0],
        published: offered.any,
        url: all('link')[0],
        images: [...all('image_link'), ...all('additional_image_link')].map((url) => ({ url })),
        categories: categories.map(categoryPath),
        facetValues: shared.flatMap(([key, label]) => facet(label, first(key))),
        attributes: fields([
          ...first('product_detail').map(detail),
          ...first('product_highlight').map((text) => ['Highlight', text] as const),
        ]),
        variants: mapping.variants(
          offered.parts,
          ({ item }) => ({
            externalId: one(item, 'id'),
            sku: one(item, 'id'),
            options: fields(options.map(([key, label]) => [label, one(item, key)])),
          }),
          ({ item }) => ({ ...mapOffer(item, mapping), name: varies('title') ? one(item, 'title') : undefined }),
        ),
      };
    },
  };
}

function mapOffer(item: GoogleItem, mapping: Mapping): VariantDraft {
  const [saleFrom, saleTo] = one(item, 'sale_price_effective_date')
    .split('/')
    .map((date) => date.trim());
  const sale = saleUnlessZero(one(item, 'sale_price'), mapping);
  const texts = { price: one(item, 'price'), currency: one(item, 'currency'), sale };
  const availability = one(item, 'availability');
  const quantity =
    one(item, 'quantity') || one(item, 'sell_on_google_quantity') || one(item, 'quantity_to_sell_on_facebook');
  return {
    ...priceVariant({ ...texts, saleFrom, saleTo }, mapping),
    image: { url: one(item, 'image_link') },
    customFields: fields([
      ['barcode', one(item, 'gtin')],
      ['mpn', one(item, 'mpn')],
    ]),
    stock: readStock({ quantity, availability, isUnlimited: /order/i.test(availability) }, mapping),
  };
}

/** A detail is written section:name:value. */
function detail(text: string): [name: string, value: string] {
  const [, name = '', ...value] = text.split(':');
  return [name.trim(), value.join(':').trim()];
}

/** Variants' titles mostly end in their options, as in "Tee - Red, M". The product's name is the words before. */
function sharedTitle(titles: string[]): string {
  const [first = '', ...others] = titles;
  if (others.every((title) => title === first)) return first;
  const words = splitList(first, /\s+/);
  const rest = others.map((title) => splitList(title, /\s+/));
  const bare = (word = '') => word.replace(/[,:]$/, '');
  const differing = words.findIndex((word, index) => rest.some((other) => bare(other[index]) !== bare(word)));
  const shared = (differing < 0 ? words : words.slice(0, differing)).join(' ');
  return shared.replace(/ \([^)]*$/, '').replace(/( ?[-–—|/,:] ?(size|colou?r)?:?)$/i, '') || first;
}

const headings = {
  id: 'id',
  title: 'title',
  price: 'price',
  sale: 'sale_price',
  link: 'link',
  availability: 'availability',
  own: 'image_link|item_group_id|google_product_category',
};

/** What parts the values of an attribute that can have several. An image's URL may hold a comma itself. */
const separators = new Map([
  ['additional_image_link', /,\s*(?=https?:)/],
  ['product_detail', /,(?=[^,:]*:[^,:]+:)/],
]);

/** A Google Merchant feed as text: by the specification with tabs, and often with commas. */
export function googleTable(header: string[]): TableFormat | undefined {
  const columns = new Columns(header, headings);
  if (!columns.has('id', 'title', 'price')) return undefined;
  if (!columns.has('own') && !columns.has('link', 'availability')) return undefined;
  columns.refuseDoubles();

  // A heading may list its parts, as in product_detail(section_name:attribute_name:attribute_value).
  const names = header.map((heading) => fold(heading.replace(/^g:|\(.*/gi, '')));
  const positions = new Map<string, number[]>();
  function positionsOf(attribute: string): number[] {
    const found =
      positions.get(attribute) ?? names.flatMap((name, position) => (name === fold(attribute) ? position : []));
    positions.set(attribute, found);
    return found;
  }

  const format = googleFeed<string[]>('google-merchant-table', (cells) => (attribute) => {
    const texts = positionsOf(attribute).map((position) => cells[position] ?? '');
    const separator = separators.get(attribute);
    return separator ? texts.flatMap((text) => splitList(text, separator)) : texts.filter((text) => text !== '');
  });
  return { ...format, minCells: columns.positionOf('price') + 1, allowsPadding: true };
}

/** The names that RSS and Atom have for the same things. */
const aliases = new Map([
  ['description', ['summary', 'content']],
  ['id', ['guid']],
]);

const localName = ({ name }: XmlElement) => name.slice(name.indexOf(':') + 1);

export const googleXml = googleFeed<XmlElement>('google-merchant-xml', ({ children }) => {
  const values = new Map<string, string[]>();
  // Google's own element wins over a plain one of the same name.
  const isOwn = ({ name }: XmlElement) => name.includes(':');
  for (const element of [...children.filter(isOwn), ...children.filter((child) => !isOwn(child))]) {
    const name = localName(element);
    const text = name === 'product_detail' ? detailOf(element) : element.text.trim();
    if (text === '') continue;
    const known = values.get(name);
    if (known) known.push(text);
    else values.set(name, [text]);
  }
  return (attribute) =>
    values.get(attribute) ?? aliases.get(attribute)?.flatMap((name) => values.get(name) ?? []) ?? [];
});

function detailOf({ children }: XmlElement): string {
  const part = (name: string) => children.find((child) => localName(child) === name)?.text ?? '';
  return `:${part('attribute_name').replaceAll(':', ' ')}:${part('attribute_value')}`;
}
