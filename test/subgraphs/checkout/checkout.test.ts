import { describe } from '@jest/globals';
import { SqliteState } from '../../../platform/state/sqlite/SqliteState.ts';
import { shopsOfEachTest } from '../../support/Shop.ts';
import { popularitySort } from '../catalog/search/popularitySort.ts';
import { cardNumbers } from './parts/cardNumbers.ts';
import { describeCheckout } from './describeCheckout.ts';

describeCheckout((clock) => new SqliteState(':memory:', clock));
describe('the POPULARITY sort', () => popularitySort(shopsOfEachTest()));
describe('a card number', cardNumbers);
