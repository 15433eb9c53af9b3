import { useState } from 'preact/hooks';
import { type Occasion, occasionOf } from '../availability/occasion.ts';
import { useLiveAvailability } from '../availability/useLiveAvailability.ts';
import { WhenPicker } from '../availability/WhenPicker.tsx';
import { AddToCart } from '../cart/AddToCart.tsx';
import { ProductDocument, type ProductQuery } from '../generated/graphql.ts';
import type { Shopper } from '../shopper/Shopper.ts';
import { Empty, Facts, Heading, Loaded, Picture, WebLink } from '../ui/elements.tsx';
import { formatMoment, formatMoney } from '../ui/format.ts';
import { useLoad } from '../ui/hooks.ts';
import { hrefOf } from '../ui/navigation.ts';

type Product = NonNullable<ProductQuery['product']>;

function Gallery({ product: { images, name } }: { product: Product }) {
  const [index, setIndex] = useState(0);
  const image = images[index];
  return (
    <div class="gallery">
      <Picture url={image?.url} name={name} alt={image?.altText ?? name} />
      {images.length > 1 &&
        images.map(({ url }, i) => (
          <button
            key={url}
            type="button"
            aria-label={`Picture ${i + 1}`}
            aria-pressed={i === index}
            onClick={() => setIndex(i)}
          >
            <Picture url={url} name={name} />
          </button>
        ))}
    </div>
  );
}

export function ProductPage({ id, query, shopper }: { id: string; query: URLSearchParams; shopper: Shopper }) {
  const occasion = occasionOf(query);
  const live = useLiveAvailability([id], occasion).get(id);
  const variables = { id, ...occasion };
  const load = useLoad(async () => (await shopper.ask(ProductDocument, variables)).product, [variables, live]);
  return (
    <Loaded load={load}>
      {(product) =>
        product ? (
          <article class="product">
            <Gallery product={product} />
            <div class="stack">
              <p>
                <span class="badge store">{product.store.name}</span> <span class="muted">{product.brand}</span>
              </p>
              <Heading>{product.name}</Heading>
              <BuyForm product={product} query={query} shopper={shopper} />
              <p class="description">{product.description}</p>
              <Facts facts={[{ name: 'Sold by', value: product.merchant.name }, ...product.attributes]} />
              {product.url && <WebLink url={product.url}>See it at {product.store.name}</WebLink>}
            </div>
          </article>
        ) : (
          <>
            <Heading>Not found</Heading>
            <Empty title="This is no longer for sale">
              <a href="/">See what is</a>
            </Empty>
          </>
        )
      }
    </Loaded>
  );
}

/** Why it cannot be had at the chosen time, and the merchant's next free one where that would help. */
function WrongTime({ product: { id, merchant, availability }, occasion }: { product: Product; occasion: Occasion }) {
  const when = occasion.at ? 'for that time' : 'just now';
  if (availability?.merchantOpen && !availability.withinHours)
    return <p class="notice">This is sold only at certain hours, and cannot be ordered {when}.</p>;
  return (
    <p class="notice">
      This cannot be ordered {when}.
      {merchant.nextAvailable && (
        <a href={hrefOf({ product: id, ...occasion, at: merchant.nextAvailable })}>
          Order for {formatMoment(merchant.nextAvailable)}
        </a>
      )}
    </p>
  );
}

function BuyForm({ product, query, shopper }: { product: Product; query: URLSearchParams; shopper: Shopper }) {
  const { variants, merchant, minimumAge, availability } = product;
  const occasion = occasionOf(query);
  const [chosenId, choose] = useState(variants.find(({ inStock }) => inStock !== false)?.id);
  const variant = variants.find(({ id }) => id === chosenId) ?? variants[0];
  if (!variant) return null;

  const isWrongTime =
    !!availability && !(availability.merchantOpen && availability.withinHours && availability.slotFree);

  return (
    <div class="stack">
      <p class="price large">
        {formatMoney(variant.price, variant.currencyCode)}{' '}
        {variant.compareAtPrice != null && variant.compareAtPrice > variant.price && (
          <s class="muted">{formatMoney(variant.compareAtPrice, variant.currencyCode)}</s>
        )}
      </p>
      {variants.length > 1 && (
        <fieldset class="variants">
          <legend>Choose one</legend>
          {variants.map(({ id, name, inStock }) => (
            <label key={id}>
              <input type="radio" name="variant" checked={id === variant.id} onChange={() => choose(id)} />
              {inStock === false ? <s>{name}</s> : name}
              {inStock === false && <span class="unseen"> (sold out)</span>}
            </label>
          ))}
        </fieldset>
      )}
      {(occasion.at !== undefined || isWrongTime) && (
        <div class="toolbar">
          <WhenPicker query={query} />
        </div>
      )}
      {isWrongTime && <WrongTime product={product} occasion={occasion} />}
      <AddToCart
        shopper={shopper}
        variant={variant}
        merchant={merchant}
        minimumAge={minimumAge}
        occasion={occasion}
        disabled={isWrongTime}
      />
    </div>
  );
}
