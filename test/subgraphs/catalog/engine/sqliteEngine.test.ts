import { SqliteEngine } from '../../../../subgraphs/catalog/engine/sqlite/SqliteEngine.ts';
import { describeSearchEngine } from './conformance.ts';

describeSearchEngine('SQLite', () => new SqliteEngine(':memory:', Date.now));
