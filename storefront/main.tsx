import { render } from 'preact';
import { Purchase } from './cart/Purchase.ts';
import { Shopper } from './shopper/Shopper.ts';
import { Storefront } from './Storefront.tsx';

// A list comes back to its place by itself, since the pages above that place are no longer there.
history.scrollRestoration = 'manual';

const shopper = new Shopper();
const purchase = new Purchase(shopper);
render(<Storefront shopper={shopper} purchase={purchase} />, document.body);
void shopper.refresh();
