import { Shop } from '../../../support/Shop.ts';
import { describeForgivingTerms } from './forgivingTerms.ts';

describeForgivingTerms((config) => Shop.open({ config }));
