import { z } from 'zod';
import { RemoteFailure } from '../../platform/http/Remote.ts';
import { byId, type Part, type Selection, walkList } from './queries.ts';
import { type Asking, inPieces, type PieceSize, type VendureApi } from './VendureApi.ts';

const entity = z.looseObject({ id: z.string(), customFields: z.record(z.string(), z.unknown()).nullish() });
const variantList = z.object({ totalItems: z.int().default(0), items: z.array(entity) });
const product = entity.extend({ variants: z.array(entity).optional(), variantList: variantList.optional() });
const productsReply = z.union([
  z.object({ products: z.object({ items: z.array(product) }) }).transform(({ products }) => products.items),
  z.object({ product: product.nullable() }).transform(({ product }) => (product ? [product] : [])),
]);

type Entity = z.output<typeof entity> & { variants?: Entity[] };

const fieldsOf = (parts: readonly Part[], owner: keyof Part) => parts.flatMap((part) => part[owner] ?? []).join(' ');
const withIds = (ids: readonly string[]) =>
  `options: { filter: { id: { in: ${JSON.stringify(ids)} } }, sort: { id: ASC }, take: ${ids.length} }`;

/** Reads fields of products and of all their variants, in requests that are as large as the server allows. */
export class ProductSelector {
  /** Vendure logs an error for each request that is too complex, so what it has taken is remembered. */
  private readonly sizes = new Map<string, Record<'products' | 'variants' | 'parts', PieceSize>>();

  constructor(private readonly api: VendureApi) {}

  /** Those of the products that the API has. `ids` must fit on a page. */
  async select<Product, Variant>(asking: Asking, ids: readonly string[], selection: Selection<Product, Variant>) {
    const { name, parts, productSchema, variantSchema } = selection;
    if (parts.length === 0) return [];
    const { pageSize } = this.api.settings;
    const sizes = this.sizes.get(name) ?? {
      products: { most: pageSize },
      variants: { most: pageSize },
      parts: { most: Infinity },
    };
    this.sizes.set(name, sizes);
    const readAll = async (ids: readonly string[], size: PieceSize, all: Part[], read: Read) =>
      (
        await inPieces(ids, async (some) => merge(await inPieces(all, (few) => read(some, few), sizes.parts)), size)
      ).flat();

    const products = await readAll(ids, sizes.products, parts, (some, few) => {
      const ofVariants = fieldsOf(few, 'variant');
      return this.ask(asking, some, `${fieldsOf(few, 'product')} ${ofVariants && `variants { id ${ofVariants} }`}`);
    });
    const variantParts = parts.filter(({ variant }) => variant);
    const found = [];
    for (const { variants: first = [], ...product } of products) {
      // `variants` stops at the list limit without a word.
      const variants =
        first.length < pageSize
          ? byId(first)
          : await readAll(
              await this.variantIds(asking, product.id),
              sizes.variants,
              variantParts,
              async (some, few) => {
                const list = `variantList(${withIds(some)}) { items { id ${fieldsOf(few, 'variant')} } }`;
                return (await this.ask(asking, [product.id], list))[0]?.variantList?.items ?? [];
              },
            );
      found.push({ product: parse(productSchema, product), variants: parse(z.array(variantSchema), variants) });
    }
    return found;
  }

  private async variantIds(asking: Asking, productId: string): Promise<string[]> {
    const take = this.api.settings.pageSize;
    const pages = walkList(take, async (skip) => {
      const list = `variantList(options: { sort: { id: ASC }, skip: ${skip}, take: ${take} }) { totalItems items { id } }`;
      return (await this.ask(asking, [productId], list))[0]?.variantList ?? { items: [], totalItems: 0 };
    });
    const ids: string[] = [];
    for await (const { items } of pages) ids.push(...items.map(({ id }) => id));
    return ids;
  }

  /** HardenPlugin counts the fields in a list five times, however short it is, so one product is asked for by itself. */
  private ask(asking: Asking, ids: readonly string[], fields: string) {
    const query =
      ids.length === 1
        ? `{ product(id: ${JSON.stringify(ids[0])}) { id ${fields} } }`
        : `{ products(${withIds(ids)}) { items { id ${fields} } } }`;
    return this.api.ask(asking, query, {}, productsReply);
  }
}

type Read = (ids: readonly string[], parts: readonly Part[]) => Promise<Entity[]>;

/** Joins answers with different fields. What one of them lacks has been added or removed meanwhile, and is left out. */
function merge(answers: readonly Entity[][]): Entity[] {
  return answers.reduce((whole, answer) => {
    const more = new Map(answer.map((one) => [one.id, one]));
    return whole.flatMap((one) => {
      const other = more.get(one.id);
      if (!other) return [];
      const lists = [one.variants, other.variants].filter((list) => list !== undefined);
      const customFields = { ...one.customFields, ...other.customFields };
      return { ...one, ...other, customFields, variants: lists.length > 0 ? merge(lists) : undefined };
    });
  });
}

function parse<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const field = result.error.issues[0]?.path.join('.') ?? '';
  throw new RemoteFailure(`The store does not answer as Vendure does (at a product's ${field}). Check the URL.`);
}
