import { useLayoutEffect, useRef } from 'preact/hooks';
import { ask } from './api/shopApi.ts';
import { occasionOf, parametersOf } from './availability/occasion.ts';
import { CartPage } from './cart/CartPage.tsx';
import type { Purchase } from './cart/Purchase.ts';
import { ShopDocument } from './generated/graphql.ts';
import { Merchants } from './Merchants.tsx';
import { ProductPage } from './product/ProductPage.tsx';
import { Catalog } from './search/Catalog.tsx';
import { SearchBox } from './search/SearchBox.tsx';
import type { Shopper } from './shopper/Shopper.ts';
import { WalletButton } from './shopper/WalletButton.tsx';
import { Logo } from './ui/elements.tsx';
import { useLoad, useObserved } from './ui/hooks.ts';
import { hrefOf, useUrlQuery } from './ui/navigation.ts';

export function Storefront({ shopper, purchase }: { shopper: Shopper; purchase: Purchase }) {
  const query = useUrlQuery();
  const productId = query.get('product');
  const view = productId ? 'product' : (['merchants', 'cart'].find((one) => one === query.get('view')) ?? 'catalog');
  const inCart = useObserved(shopper).cart?.totalQuantity ?? 0;
  const { value: shop, error, reload } = useLoad(() => ask(ShopDocument, {}), null);
  // After a failure it is asked for again with the next view.
  useLayoutEffect(() => (error ? reload() : undefined), [query]);
  const hasMerchants =
    shop?.searchMerchants.__typename === 'MerchantConnection' && shop.searchMerchants.nodes.length > 0;

  // The link that led here is gone, and the focus with it.
  const main = useRef<HTMLElement>(null);
  const shown = useRef(view);
  useLayoutEffect(() => {
    if (shown.current !== view && document.activeElement === document.body)
      main.current?.focus({ preventScroll: true });
    shown.current = view;
  }, [view]);

  return (
    <>
      <button type="button" class="skip" onClick={() => main.current?.focus()}>
        Skip to the content
      </button>
      <header class="bar">
        <Logo href="/" />
        <SearchBox query={query} view={view} />
        <nav aria-label="Shop">
          {hasMerchants && (
            <a
              href={hrefOf({ view: 'merchants', ...parametersOf(occasionOf(query)) })}
              aria-current={view === 'merchants' && 'page'}
            >
              Merchants
            </a>
          )}
          <a href={hrefOf({ view: 'cart' })} aria-current={view === 'cart' && 'page'}>
            Cart {inCart > 0 && <span class="badge strong">{inCart}</span>}
          </a>
        </nav>
        <WalletButton shopper={shopper} />
      </header>
      <main ref={main} tabIndex={-1}>
        {productId && <ProductPage key={productId} id={productId} query={query} shopper={shopper} />}
        {view === 'catalog' && <Catalog query={query} shop={shop} />}
        {view === 'merchants' && <Merchants query={query} />}
        {view === 'cart' && <CartPage query={query} shopper={shopper} purchase={purchase} />}
      </main>
    </>
  );
}
