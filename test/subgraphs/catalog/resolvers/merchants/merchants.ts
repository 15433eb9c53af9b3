import { expect } from '@jest/globals';

export const ZURICH = { lat: 47.3769, lng: 8.5417 };

/** About that many metres north of Zurich. */
export const north = (meters) => ({ ...ZURICH, lat: ZURICH.lat + meters / 111_195 });

export const writeMerchants = (shop, merchants) =>
  shop.write('upsertMerchants', 'merchants', 'MerchantInput', merchants);

/** Any admin batch, none of which may be refused. */
export async function written(results) {
  expect((await results).filter(({ __typename }) => __typename !== 'Written')).toEqual([]);
  return results;
}

/** A merchant's name is its id unless told. */
export const upsertMerchants = (shop, merchants) =>
  written(
    writeMerchants(
      shop,
      merchants.map((merchant) => ({ name: merchant.id, ...merchant })),
    ),
  );

export const deleteMerchants = (shop, ids) => written(shop.write('deleteMerchants', 'ids', 'ID', ids));

const ROOTS = {
  merchants: ['searchMerchants', 'MerchantSearchInput', 'MerchantConnection'],
  products: ['search', 'SearchInput', 'ProductConnection'],
};

/** A page of merchants or of products, with its `ids` and `distances` beside the fields. */
export async function pageOf(shop, subject, input = {}, window = {}, selection = '') {
  const [field, inputType, connection] = ROOTS[subject];
  const { page } = await shop.query(
    `query($input: ${inputType}, $first: Int, $after: String, $last: Int, $before: String) {
      page: ${field}(input: $input, first: $first, after: $after, last: $last, before: $before) {
        ... on ${connection} {
          edges { distanceMeters node { id } }
          pageInfo { hasNextPage hasPreviousPage startCursor endCursor }
          ${selection}
        }
        ... on ErrorResult { errorCode message }
        ... on InvalidInputError { field }
        ... on CursorExpiredError { resumeCursor }
      }
    }`,
    { input, ...window },
  );
  return {
    ...page,
    ids: page.edges?.map(({ node }) => node.id),
    distances: page.edges?.map((edge) => edge.distanceMeters),
  };
}

export const merchantIds = async (shop, input) => (await pageOf(shop, 'merchants', input, { first: 1000 })).ids;
export const productIds = async (shop, input) => (await pageOf(shop, 'products', input, { first: 1000 })).ids;
