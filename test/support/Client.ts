import { expect } from '@jest/globals';

const OUTCOME = '{ __typename ... on Written { id changed } ... on InvalidInputError { field message } }';
const PAGE_INFO = 'pageInfo { hasNextPage hasPreviousPage startCursor endCursor }';

/** A product with one variant, whose SKU is its externalId. */
export function product(externalId, { price = 1000, currencyCode = 'USD', ...rest } = {}) {
  return { externalId, name: externalId, variants: [{ sku: externalId, price, currencyCode }], ...rest };
}

export const idsOf = (page) => page.nodes.map((node) => node.externalId);

/** The APIs as a test uses them. A subclass gives `adminKey`, and `send(path, body, headers)` for the reply's JSON. */
export class Client {
  /** The whole reply, errors included. */
  reply(query, variables) {
    return this.send('/graphql', { query, variables });
  }

  adminReply(query, variables, headers = {}) {
    return this.send('/admin/graphql', { query, variables }, { 'x-admin-api-key': this.adminKey, ...headers });
  }

  async query(query, variables) {
    return dataOf(await this.reply(query, variables));
  }

  async admin(query, variables) {
    return dataOf(await this.adminReply(query, variables));
  }

  /** Gives the results as they come. */
  async write(field, argument, type, entries, storeId) {
    const store = storeId === undefined ? '' : `storeId: ${JSON.stringify(storeId)}, `;
    const mutation = `mutation($entries: [${type}!]!) { results: ${field}(${store}${argument}: $entries) ${OUTCOME} }`;
    return (await this.admin(mutation, { entries })).results;
  }

  async upsert(products, storeId = 'shop') {
    return allWritten(await this.write('upsertProducts', 'products', 'ProductInput', products, storeId));
  }

  async remove(externalIds, storeId = 'shop') {
    return allWritten(await this.write('deleteProducts', 'externalIds', 'String', externalIds, storeId));
  }

  /** Takes quantities by SKU. */
  async setStock(quantities, storeId = 'shop') {
    const levels = Object.entries(quantities).map(([sku, quantity]) => ({ sku, quantity }));
    return allWritten(await this.write('setStock', 'levels', 'StockLevelInput', levels, storeId));
  }

  async setSchedule(merchantId, openingHours, timeZone = 'UTC') {
    return allWritten(
      await this.write('setSchedules', 'schedules', 'ScheduleInput', [{ merchantId, openingHours, timeZone }]),
    );
  }

  async search(input = {}, window = {}, selection = '') {
    const { search } = await this.query(
      `query($input: SearchInput, $first: Int, $after: String, $last: Int, $before: String) {
        search(input: $input, first: $first, after: $after, last: $last, before: $before) {
          __typename
          ... on ProductConnection { nodes { externalId } ${PAGE_INFO} ${selection} }
          ... on ErrorResult { errorCode message }
          ... on InvalidInputError { field }
          ... on PageSizeError { maxItems }
          ... on CursorExpiredError { resumeCursor }
        }
      }`,
      { input, ...window },
    );
    return search;
  }

  /** The external ids of every page. */
  async walk(input = {}, first = 1000, after = undefined) {
    const page = await this.search(input, { first, after });
    expect(page).toMatchObject({ __typename: 'ProductConnection' });
    const rest = page.pageInfo.hasNextPage ? await this.walk(input, first, page.pageInfo.endCursor) : [];
    return [...idsOf(page), ...rest];
  }
}

function dataOf({ data, errors }) {
  expect(errors).toBeUndefined();
  return data;
}

function allWritten(results) {
  expect(results.filter(({ __typename }) => __typename !== 'Written')).toEqual([]);
  return results;
}
