import { buildSubgraphSchema } from '@apollo/subgraph';
import { parse } from 'graphql';
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';

const MAX_PAGE = 100;
const MAX_TEXT = 2000;

const refuse = (message) => ({ __typename: 'ReviewRefusedError', errorCode: 'REVIEW_REFUSED_ERROR', message });

/**
 * Its resolvers take `{ caller }` as their context. `reviews`, the newest first, stands where a database would.
 * `onChange` is given the id of a product whose reviews have changed.
 */
export function createSchema(reviews = [], onChange = () => {}) {
  const reviewsOf = ({ id }) => reviews.filter(({ productId }) => productId === id);

  function remove(isMeant) {
    const index = reviews.findIndex(isMeant);
    return index >= 0 ? reviews.splice(index, 1)[0] : undefined;
  }

  const resolvers = {
    Product: {
      reviews: (product, { first }) => reviewsOf(product).slice(0, Math.max(0, Math.min(first ?? 10, MAX_PAGE))),
      averageRating(product) {
        const all = reviewsOf(product);
        return all.length > 0 ? all.reduce((sum, { rating }) => sum + rating, 0) / all.length : null;
      },
      lastReviewedAt: (product) => reviewsOf(product)[0]?.createdAt,
      recommended(product) {
        const all = reviewsOf(product);
        return all.length > 0 ? 5 * all.filter(({ rating }) => rating >= 4).length >= 4 * all.length : null;
      },
    },
    Mutation: {
      addReview(_, { productId, rating, text }, { caller }) {
        const authorId = caller.shopper?.id;
        if (!authorId) return refuse('Start a session first.');
        if (rating < 1 || rating > 5) return refuse('The rating must be from 1 to 5.');
        if (text.length > MAX_TEXT) return refuse(`The text must be ${MAX_TEXT} characters at most.`);
        remove((review) => review.productId === productId && review.authorId === authorId);
        reviews.unshift({ id: randomUUID(), productId, authorId, rating, text, createdAt: new Date().toISOString() });
        onChange(productId);
        return { __typename: 'Review', ...reviews[0] };
      },
      deleteReview(_, { id }) {
        const removed = remove((review) => review.id === id);
        if (removed) onChange(removed.productId);
        return removed !== undefined;
      },
    },
  };

  const typeDefs = parse(readFileSync(new URL('schema.graphql', import.meta.url), 'utf8'));
  return buildSubgraphSchema({ typeDefs, resolvers });
}
