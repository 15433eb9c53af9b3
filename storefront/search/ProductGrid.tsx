import { obstacleOf, occasionOfSearch, parametersOf } from '../availability/occasion.ts';
import { useLiveAvailability } from '../availability/useLiveAvailability.ts';
import type { CardPriceFragment, CardVariantFragment, ProductCardFragment, SearchInput } from '../generated/graphql.ts';
import { Picture } from '../ui/elements.tsx';
import { formatMoney } from '../ui/format.ts';
import { hrefOf } from '../ui/navigation.ts';

/** A product, with its variants that the search matched and their prices. */
export interface Card {
  node: ProductCardFragment;
  priceRange: CardPriceFragment;
  matchedVariants?: readonly CardVariantFragment[];
  highlights?: readonly { start: number; end: number }[];
}

function highlighted(name: string, ranges: Card['highlights'] = []) {
  const marked = ranges.flatMap(({ start, end }, i) => [
    name.slice(ranges[i - 1]?.end ?? 0, start),
    <mark key={start}>{name.slice(start, end)}</mark>,
  ]);
  return [...marked, name.slice(ranges.at(-1)?.end ?? 0)];
}

interface Props {
  cards: readonly Card[];
  input: SearchInput;
  label?: string;
}

/** A product that sells out keeps its place and says so: nothing moves under the shopper's finger. */
export function ProductGrid({ cards, input, label = 'Products' }: Props) {
  const ids = cards.map(({ node }) => node.id);
  const occasion = occasionOfSearch(input);
  const live = useLiveAvailability(ids, occasion);
  const isNarrowed = !!(input.facetValueIds ?? input.price ?? input.onSale);
  return (
    <ul class="products" aria-label={label}>
      {cards.map(({ node, priceRange: { min, max, currencyCode }, matchedVariants, highlights }) => {
        const { id, name, brand, imageUrl, store, minimumAge, availability } = node;
        const obstacle = obstacleOf(live.get(id) ?? availability);
        const variant = matchedVariants?.find(({ price }) => price === min);
        // The product's page opens on the variant whose price is shown, or in a list of everything on one in stock.
        const opensOn = isNarrowed || input.availableOnly ? variant?.id : undefined;
        const formerPrice = Math.max(variant?.compareAtPrice ?? 0, min);
        return (
          <li key={id} data-product={id} class={obstacle && 'unavailable'}>
            <a href={hrefOf({ product: id, variant: opensOn, ...parametersOf(occasion) })}>
              <Picture url={(isNarrowed && variant?.image?.url) || imageUrl} name={name} />
              <h2>{highlighted(name, highlights)}</h2>
              <span class="muted brand">{brand}</span>
              <span class="price">
                {max > min && <small>from </small>}
                {formatMoney(min, currencyCode)}
              </span>
              <span class="badge store">{store.name}</span>
              <span class="flags">
                {obstacle && <span class="badge strong">{obstacle}</span>}
                {formerPrice > min && <span class="badge sale">Was {formatMoney(formerPrice, currencyCode)}</span>}
                {minimumAge != null && <span class="badge strong">{minimumAge}+</span>}
              </span>
            </a>
          </li>
        );
      })}
    </ul>
  );
}

export const Skeleton = () => (
  <div class="products skeleton" role="status" aria-label="Loading">
    {Array.from({ length: 8 }, (_, i) => (
      <span key={i} class="picture" />
    ))}
  </div>
);
