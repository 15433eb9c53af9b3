import { useEffect, useRef, useState } from 'preact/hooks';
import { ask } from '../api/shopApi.ts';
import { inputOf, type Occasion, occasionOf, ownZone, parametersOf } from '../availability/occasion.ts';
import { useLiveAvailability } from '../availability/useLiveAvailability.ts';
import { PartyPicker, WhenPicker } from '../availability/WhenPicker.tsx';
import { AddToCart } from '../cart/AddToCart.tsx';
import {
  AlternativesDocument,
  NextAvailableDocument,
  ProductDocument,
  type ProductQuery,
} from '../generated/graphql.ts';
import { ProductGrid } from '../search/ProductGrid.tsx';
import { refine, refinedHref } from '../search/searchInUrl.ts';
import type { Shopper } from '../shopper/Shopper.ts';
import { Empty, Facts, Heading, Loading, Picture, Problem, WebLink } from '../ui/elements.tsx';
import { formatMoment, formatMoney } from '../ui/format.ts';
import { useLoad, useObserved } from '../ui/hooks.ts';
import { hrefOf } from '../ui/navigation.ts';

type Variant = NonNullable<ProductQuery['product']>['variants'][number];

const valueOf = (variant: Variant, option: string) => variant.options.find(({ name }) => name === option)?.value;

interface Choice {
  name: string;
  /** Where choosing it leads. */
  variant: Variant;
  /** Why it cannot be had with the other options as they are. */
  obstacle?: string;
}

const stockOf = ({ inStock }: Variant) => (inStock === false ? 'sold out' : undefined);

/** Each value leads to the variant that keeps the most of the other options, and of those to one in stock. */
function choicesOf(option: string, variants: readonly Variant[], chosen: Variant): Choice[] {
  const others = chosen.options.filter(({ name }) => name !== option);
  const kept = (variant: Variant) => others.filter(({ name, value }) => valueOf(variant, name) === value).length;
  const rank = (variant: Variant) => 2 * kept(variant) + Number(variant.inStock !== false);
  const best = new Map<string, Variant>();
  for (const variant of variants) {
    const value = valueOf(variant, option) ?? '';
    const rival = best.get(value);
    if (!rival || rank(variant) > rank(rival)) best.set(value, variant);
  }
  return [...best].map(([name, variant]) => ({
    name,
    variant,
    obstacle: kept(variant) < others.length ? 'only with other choices' : stockOf(variant),
  }));
}

/** By option, where the options tell all variants apart, and else by the variants' names. */
function groupsOf(variants: readonly Variant[], chosen: Variant, productName: string): [string, Choice[]][] {
  const options = chosen.options.map(({ name }) => name);
  const rows = variants.map((variant) => options.map((option) => valueOf(variant, option)));
  const isGrid = new Set(rows.map((row) => JSON.stringify(row))).size === rows.length && rows.flat().every(Boolean);
  if (isGrid && options.length > 0) return options.map((option) => [option, choicesOf(option, variants, chosen)]);
  if (variants.length === 1 && chosen.name === productName) return [];
  const nameOf = (variant: Variant) => {
    const described = variant.options.map(({ name, value }) => `${name}: ${value}`).join(', ');
    const isOwnName = variant.name !== variant.options.map(({ value }) => value).join(' / ');
    return isOwnName ? variant.name : described;
  };
  return [['Option', variants.map((variant) => ({ name: nameOf(variant), variant, obstacle: stockOf(variant) }))]];
}

interface VariantPickerProps {
  productName: string;
  variants: readonly Variant[];
  chosen: Variant;
  choose: (variant: Variant) => void;
}

const VariantPicker = ({ productName, variants, chosen, choose }: VariantPickerProps) => (
  <>
    {groupsOf(variants, chosen, productName).map(([option, choices]) =>
      choices.length === 1 ? (
        <p key={option}>
          <b>{option}:</b> {choices[0]?.name}
        </p>
      ) : (
        <fieldset key={option} class="variants">
          <legend>{option}</legend>
          {choices.map(({ name, variant, obstacle }, i) => (
            <label key={i}>
              <input type="radio" name={option} checked={variant.id === chosen.id} onChange={() => choose(variant)} />
              {obstacle ? <s>{name}</s> : name}
              {obstacle && <span class="unseen"> ({obstacle})</span>}
            </label>
          ))}
        </fieldset>
      ),
    )}
  </>
);

/** Who else sells a product, and what is like it. The page does without them where they cannot be read. */
function Alternatives({ id, occasion }: { id: string; occasion: Occasion }) {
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

type Product = NonNullable<ProductQuery['product']>;

/** No event tells of a price, or of one variant's stock. */
const REREAD_MS = 10_000;

/** It opens on the variant's own picture: give it a new `key` for another. */
function Gallery({ product: { images, name }, own }: { product: Product; own: Variant['image'] }) {
  const all = own && !images.some(({ url }) => url === own.url) ? [...images, own] : images;
  const [chosenUrl, choose] = useState(own?.url);
  const image = all.find(({ url }) => url === chosenUrl) ?? all[0];
  return (
    <div class="gallery">
      <Picture url={image?.url} name={name} alt={image?.altText ?? name} />
      {all.length > 1 &&
        all.map(({ url }, i) => (
          <button
            key={url}
            type="button"
            aria-label={`Picture ${i + 1}`}
            aria-pressed={url === image?.url}
            onClick={() => choose(url)}
          >
            <Picture url={url} name={name} />
          </button>
        ))}
    </div>
  );
}

/** Why it cannot be had at the chosen time, and the merchant's next free one where that would help. */
function WrongTime({
  product: { merchant, availability },
  at,
  party,
}: {
  product: Product;
  at?: string;
  party?: number;
}) {
  const variables = { merchantId: merchant.id, at, party };
  const next = useLoad(() => ask(NextAvailableDocument, variables), variables).value?.merchant?.nextAvailable;
  const when = at ? 'for that time' : 'just now';
  if (availability?.merchantOpen && !availability.withinHours)
    return <p class="notice">This is sold only at certain hours, and cannot be ordered {when}.</p>;
  return (
    <p class="notice">
      This cannot be ordered {when}.
      {next && <a href={refinedHref({ at: next })}>Order for {formatMoment(next, merchant.timeZone)}</a>}
    </p>
  );
}

interface Props {
  query: URLSearchParams;
  shopper: Shopper;
}

interface DetailsProps extends Props {
  product: Product;
  /** What is shown is still for the time or party before. */
  outgoing: boolean;
  reread: () => void;
}

function Details({ product, query, shopper, outgoing, reread }: DetailsProps) {
  const { variants, merchant, minimumAge, availability } = product;
  const { cart } = useObserved(shopper);
  // It stays the choice when it sells out, so that the button never adds another.
  const [firstId] = useState((variants.find(({ inStock }) => inStock !== false) ?? variants[0])?.id);
  const chosen = variants.find(({ id }) => id === (query.get('variant') ?? firstId));
  const variant = chosen ?? variants[0];
  if (!variant) return null;

  const { at: moment, atLocal, party } = occasionOf(query);
  const at = moment ?? (atLocal && merchant.momentAt) ?? undefined;
  const cartParty = cart?.slots.find(({ merchantId }) => merchantId === merchant.id)?.quantity;
  const isWrongTime =
    !!availability && !(availability.merchantOpen && availability.withinHours && availability.slotFree);
  const isLater = !!(moment ?? atLocal);
  return (
    <article class="product">
      <Gallery key={variant.image?.url} product={product} own={variant.image} />
      <div class="stack">
        <p>
          <span class="badge store">{product.store.name}</span> <span class="muted">{product.brand}</span>
        </p>
        <Heading>{product.name}</Heading>
        <p class="price large" aria-live="polite">
          {formatMoney(variant.price, variant.currencyCode)}{' '}
          {variant.compareAtPrice != null && variant.compareAtPrice > variant.price && (
            <s class="muted">{formatMoney(variant.compareAtPrice, variant.currencyCode)}</s>
          )}
        </p>
        {!chosen && <p class="notice">The option that you chose is no longer sold. This is another.</p>}
        <VariantPicker
          productName={product.name}
          variants={variants}
          chosen={variant}
          choose={({ id }) => refine({ variant: id }, { replace: true, scroll: false })}
        />
        {(isLater || isWrongTime) && (
          <div class="toolbar">
            <WhenPicker query={query} timeZone={merchant.timeZone ?? ownZone()} />
            {(isLater || party) && <PartyPicker party={party ?? cartParty} />}
          </div>
        )}
        {isWrongTime && <WrongTime product={product} at={at} party={party} />}
        <AddToCart
          shopper={shopper}
          variant={variant}
          merchant={merchant}
          minimumAge={minimumAge}
          occasion={{ at, party }}
          disabled={isWrongTime || outgoing || (isLater && !at)}
          onRefused={reread}
        />
        <p class="description">{product.description}</p>
        <Facts facts={[{ name: 'Sold by', value: merchant.name }, ...product.attributes]} />
        <a href={hrefOf({ merchant: merchant.id, ...parametersOf(occasionOf(query)) })}>More from {merchant.name}</a>
        {product.url && <WebLink url={product.url}>See it at {product.store.name}</WebLink>}
      </div>
    </article>
  );
}

export function ProductPage({ id, query, shopper }: Props & { id: string }) {
  const occasion = occasionOf(query);
  const live = useLiveAvailability([id], occasion).get(id);
  const asked = JSON.stringify(occasion);
  const variables = { id, ...occasion };
  const load = useLoad(async () => ({ ...(await shopper.ask(ProductDocument, variables)), asked }), [asked, live]);
  useEffect(() => {
    if (load.loading) return undefined;
    const reread = () => document.hidden || load.reload();
    const timer = setInterval(reread, REREAD_MS);
    document.addEventListener('visibilitychange', reread);
    return () => {
      clearInterval(timer);
      document.removeEventListener('visibilitychange', reread);
    };
  }, [load.loading]);
  // A read that fails leaves the page as it was.
  const last = useRef(load.value);
  const read = (last.current = load.value ?? last.current);

  return (
    <>
      <Problem message={load.error} retry={load.reload} />
      {!read && !load.error && <Loading />}
      {read?.product && (
        <>
          <Details
            product={read.product}
            query={query}
            shopper={shopper}
            outgoing={read.asked !== asked}
            reread={load.reload}
          />
          <Alternatives id={id} occasion={occasion} />
        </>
      )}
      {read && !read.product && (
        <>
          <Heading>Not found</Heading>
          <Empty title="This is no longer for sale">
            <a href="/">See what is</a>
          </Empty>
        </>
      )}
    </>
  );
}
