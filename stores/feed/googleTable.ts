import { Columns } from '../files/Columns.ts';
import type { TableFormat } from '../files/Format.ts';
import { fold, splitList } from '../mapping/text.ts';
import { googleFeed } from './googleFeed.ts';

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
