import { hoursFor, inputOf } from './Model.ts';

const OUTCOME = '{ ... on Written { id } ... on ErrorResult { errorCode message } }';
const mutation = (field, argument, type, store = 'storeId: $storeId,') =>
  `mutation($entry: ${type}! ${store && '$storeId: ID!'}) { ${field}(${store} ${argument}: [$entry]) ${OUTCOME} }`;

const UPSERT = mutation('upsertProducts', 'products', 'ProductInput');
const DELETE = mutation('deleteProducts', 'externalIds', 'String');
const SET_STOCK = mutation('setStock', 'levels', 'StockLevelInput');
const SET_SCHEDULE = mutation('setSchedules', 'schedules', 'ScheduleInput', '');

/** An operator who writes one thing after another, and tells the model. A write that fails is not sent again. */
export class Writer {
  acknowledged = 0;
  seed = 1;

  constructor(balancer, model) {
    this.balancer = balancer;
    this.products = model.products.filter(({ steady }) => !steady);
    this.merchants = model.merchants.filter(({ steady }) => !steady);
  }

  /** Says whether the write was acknowledged. */
  step() {
    const one = this.pick(this.products);
    const { storeId, externalId, price, stock } = one;
    const quantity = this.pick([0, 1, 2]);
    const kind = this.pick(['upsert', 'upsert', 'upsert', 'stock', 'stock', 'delete', 'hours']);

    if (kind === 'hours') {
      const [merchant, open] = [this.pick(this.merchants), quantity > 0];
      const entry = { merchantId: merchant.id, timeZone: 'UTC', openingHours: hoursFor(open) };
      return this.send(SET_SCHEDULE, { entry }, [merchant.open.begin(open)]);
    }
    if (kind === 'delete')
      return this.send(DELETE, { storeId, entry: externalId }, [price.begin(null), stock.begin(null)]);
    if (kind === 'stock' && !price.possible().includes(null))
      return this.send(SET_STOCK, { storeId, entry: { sku: externalId, quantity } }, [stock.begin(quantity)]);
    const newPrice = 100 + this.below(50);
    const entry = inputOf(one, newPrice, quantity);
    return this.send(UPSERT, { storeId, entry }, [price.begin(newPrice), stock.begin(quantity)]);
  }

  async send(query, variables, ends) {
    const { failure } = await this.balancer.ask('adminReply', query, variables);
    for (const end of ends) end(!failure);
    if (!failure) this.acknowledged++;
    return !failure;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  /** The same writes in every run. */
  below(limit) {
    this.seed = (this.seed * 48_271) % 2_147_483_647;
    return this.seed % limit;
  }
}
