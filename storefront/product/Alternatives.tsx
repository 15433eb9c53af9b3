import { ask } from '../api/shopApi.ts';
import { inputOf, type Occasion, parametersOf } from '../availability/occasion.ts';
import { AlternativesDocument } from '../generated/graphql.ts';
import { ProductGrid } from '../search/ProductGrid.tsx';
import { formatMoney } from '../ui/format.ts';
import { useLoad } from '../ui/hooks.ts';
import { hrefOf } from '../ui/navigation.ts';

/** Who else sells a product, and what is like it. The page does without them where they cannot be read. */
export function Alternatives({ id, occasion }: { id: string; occasion: Occasion }) {
  const variables = { id, ...occasion };
  const { product } = useLoad((signal) => ask(AlternativesDocument, variables, { signal }), variables).value ?? {};
  const [offers, related] = [product?.offers ?? [], product?.related ?? []];
  return (
    <div class="alternatives">
      {offers.length > 0 && (
        <section class="stack">
          <h2>Other offers</h2>
          <ul class="offers" aria-label="Other offers">
            {offers.map(({ product: { id, name, merchant }, variants, priceRange: { min, max, currencyCode } }) => (
              <li key={id} class="spread">
                <a
                  href={hrefOf({
                    product: id,
                    variant: variants.find(({ price }) => price === min)?.id,
                    ...parametersOf(occasion),
                  })}
                >
                  {merchant.name}: {name}
                </a>
                <span class="price">
                  {max > min && <small>from </small>}
                  {formatMoney(min, currencyCode)}
                </span>
              </li>
            ))}
          </ul>
        </section>
      )}
      {related.length > 0 && (
        <section class="stack">
          <h2>Related products</h2>
          <ProductGrid
            label="Related products"
            cards={related.map((node) => ({ node, priceRange: node.priceRange }))}
            input={inputOf(occasion)}
          />
        </section>
      )}
    </div>
  );
}
