import { shownErrorOf } from '../api/explain.ts';
import {
  SetCartSlotDocument,
  type SetCartSlotMutationVariables,
  UpdateCartLineDocument,
} from '../generated/graphql.ts';
import type { Shopper } from '../shopper/Shopper.ts';

/** Throws `ShownError` where the cart did not change. `timeZone` is the merchant's. */
export async function setQuantity(
  shopper: Shopper,
  lineId: string,
  quantity: number,
  timeZone?: string | null,
): Promise<void> {
  const result = await shopper.changeCart(
    async () => (await shopper.ask(UpdateCartLineDocument, { lineId, quantity })).updateCartLine,
  );
  if (result.__typename !== 'Cart') throw shownErrorOf(result, timeZone);
}

/** With no `at`, the merchant's lines are for now. */
export async function setSlot(
  shopper: Shopper,
  slot: SetCartSlotMutationVariables,
  timeZone?: string | null,
): Promise<void> {
  const result = await shopper.changeCart(async () => (await shopper.ask(SetCartSlotDocument, slot)).setCartSlot);
  if (result.__typename !== 'Cart') throw shownErrorOf(result, timeZone);
}
