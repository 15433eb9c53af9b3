import { sqlite } from './Deployment.ts';
import { numberingSuite } from './numberingSuite.ts';

numberingSuite(sqlite);
