import { DAY } from '../../../../platform/time.ts';
import { Alone } from './Alone.ts';

const registration = (id) => ({
  id,
  merchantId: 'shop',
  variants: [{ id: `${id}~0000000000`, sku: id, stock: { quantity: 5 } }],
});

const variantId = 'shop:1~0000000000';

export async function availability() {
  const alone = await Alone.open('availability', {
    peerValues: { Product: { id: 'shop:1' }, Variant: { id: variantId }, Merchant: { id: 'shop' } },
  });
  const { numbering: expected } = await alone.admin('{ numbering { epoch issued } }');
  const register = (products) =>
    alone.admin(
      `mutation($products: [RegistrationInput!]!, $expected: NumberingInput!) {
      registerProducts(storeId: "shop", products: $products, expected: $expected) { __typename }
    }`,
      { products, expected },
    );
  await register(['shop:1', 'shop:2', 'shop:3'].map(registration));
  await alone.setSchedule('shop', '24/7');
  await alone.setStock({ 'shop:3': 0 });

  const start = new Date(Math.ceil(Date.now() / DAY + 1) * DAY).toISOString();
  const hold = (key) => ({ input: { key, merchantId: 'shop', start } });
  const held = (key) => async () => {
    await alone.admin('mutation($input: KeyedHoldInput!) { holdSlotByKey(input: $input) { __typename } }', hold(key));
    return { variables: { key } };
  };

  return {
    ...alone.subject,
    variables: { storeId: 'shop', productIds: ['shop:1'], merchantId: 'shop', merchantIds: ['shop'], expected },
    mayBeEmpty: ['Flags.closedProducts', 'MerchantNumber.refusal', 'SlotState.held'],
    examples: {
      AvailabilityChanged: { variables: { productIds: ['shop:2'] }, trigger: () => alone.setStock({ 'shop:2': 0 }) },
      RegisterProducts: { variables: { products: [registration('shop:4')] } },
      RecoverProducts: { variables: { products: [registration('shop:5')] } },
      CloseUnknown: { variables: { merchantHours: ['lost'], merchantCapacities: [], productHours: [] } },
      async ReadStockChanges() {
        const variants = ['a', 'b'].map((sku) => ({ id: `shop:6~${sku.repeat(10)}`, sku, stock: { quantity: 1 } }));
        await register([{ ...registration('shop:6'), variants }]);
        const { stockChanges } = await alone.admin('{ stockChanges { cursor } }');
        await alone.setStock({ a: 0 });
        return { variables: { after: stockChanges.cursor } };
      },
      RetireVariants: { variables: { products: [{ id: 'shop:4', keep: [] }] } },
      VariantStates: { variables: { variants: [{ variantId }] } },
      MerchantState: { variables: { merchant: { merchantId: 'shop' } } },
      HoldSlot: { variables: hold('new') },
      ConfirmHold: held('to-confirm'),
      ReleaseHold: held('to-release'),
      ReserveStock: { variables: { lines: [{ variantId, quantity: 1000 }] } },
      LowerStock: { variables: { lines: [{ variantId, quantity: 1 }] } },
      ReturnStock: { variables: { lines: [{ variantId, quantity: 1 }], placedAt: new Date(0).toISOString() } },
      SetStock: { variables: { levels: [{ sku: 'shop:1', quantity: 7 }] } },
    },
  };
}
