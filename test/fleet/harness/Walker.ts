import { STORES } from './Model.ts';

const PAGE = `query($after: String, $storeIds: [ID!]) {
  search(input: { sort: PRICE_ASC, storeIds: $storeIds }, first: 20, after: $after) {
    ... on ProductConnection { nodes { id } pageInfo { hasNextPage endCursor } }
    ... on ErrorResult { errorCode message }
    ... on CursorExpiredError { resumeCursor }
  }
}`;

/** A shopper who pages to the end again and again, asks again after an error, and judges every page by the model. */
export class Walker {
  /** How many walks have reached their end. */
  finished = 0;
  walk;

  constructor(balancer, model) {
    this.balancer = balancer;
    this.model = model;
  }

  /** Says whether a page came. */
  async step() {
    const sent = performance.now();
    const walk = (this.walk ??= { began: sent, seen: new Set(), resumed: false });
    const { result, failure } = await this.balancer.ask('reply', PAGE, { after: walk.after, storeIds: STORES });
    if (failure?.resumeCursor) Object.assign(walk, { after: failure.resumeCursor, resumed: true });
    if (failure) return false;

    const now = performance.now();
    const report = (what, { id }) => this.balancer.violations.push(`${id} ${what}`);
    // A resumed walk goes on in a later catalog, where a product whose price has changed stands elsewhere.
    const keptItsPlace = ({ steady }) => steady || !walk.resumed;
    for (const one of result.nodes.map(({ id }) => this.model.byId.get(id))) {
      if (!this.model.mayCome(one, sent, now)) report('came, and cannot be bought', one);
      if (walk.seen.has(one) && keptItsPlace(one)) report('came twice', one);
      walk.seen.add(one);
    }
    walk.after = result.pageInfo.endCursor;
    if (result.pageInfo.hasNextPage) return true;

    for (const one of this.model.products.filter(keptItsPlace)) {
      if (!walk.seen.has(one) && this.model.mustCome(one, walk.began, now)) report('never came', one);
    }
    this.walk = undefined;
    this.finished++;
    return true;
  }
}
