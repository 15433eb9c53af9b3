import { DateTime, Money } from '../../../platform/subgraph/scalars.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import { adminResolvers } from './adminResolvers.ts';
import { cursorSearchResolvers } from './cursorSearchResolvers.ts';
import { directoryResolvers } from './directoryResolvers.ts';
import { productResolvers } from './productResolvers.ts';
import { searchResolvers } from './searchResolvers.ts';

export const resolvers: Resolvers = {
  DateTime,
  Money,
  ...searchResolvers,
  ...cursorSearchResolvers,
  ...productResolvers,
  ...directoryResolvers,
  ...adminResolvers,
  Query: {
    ...searchResolvers.Query,
    ...cursorSearchResolvers.Query,
    ...productResolvers.Query,
    ...directoryResolvers.Query,
    ...adminResolvers.Query,
  },
};
