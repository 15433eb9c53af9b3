import { describe } from '@jest/globals';
import { describeRest } from '../../../gateway/agents/parts/rest.ts';
import { shopsOfEachTest } from '../../../support/Shop.ts';
import { modelsOfEachTest } from '../../../support/standIns/ModelServer.ts';
import { describeModel } from './intent/model.ts';
import { describeRules } from './intent/rules.ts';
import { describeSearching } from './intent/searching.ts';
import { describeUntidyCatalog } from './intent/untidy.ts';
import { describeEmbedding } from './vectors/embedding.ts';
import { describeHybridPaging, describeRanking } from './vectors/ranking.ts';
import { describeSqliteVectors } from './vectors/sqlite.ts';

const openShop = shopsOfEachTest();
const startModel = modelsOfEachTest();

describe('the rules', describeRules);
describe('the rules on an untidy catalog', () => describeUntidyCatalog(openShop));
describe('a search in plain language', () => describeSearching(openShop));
describe('with a language model', () => describeModel(openShop, startModel));
describe('sqlite-vec', describeSqliteVectors);
describe('embedding', () => describeEmbedding(openShop, startModel));
describe('hybrid ranking', () => describeRanking(openShop, startModel));
describe('hybrid pages', () => describeHybridPaging(openShop, startModel));
describe("MCIP's routes", () => describeRest(openShop, startModel));
