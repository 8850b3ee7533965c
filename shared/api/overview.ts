import { z } from 'zod';
import type { Criteria } from '#shared/catalog/scope.ts';
import { method } from './method.ts';

export interface Bar {
  label: string;
  count: number;
  /** Finds the records that were counted. */
  search: Partial<Criteria>;
}

export interface Overview {
  total: number;
  /** Charts with no bar are left out. */
  charts: { title: string; bars: Bar[] }[];
}

export const overviewApi = {
  collection: method('overview.collection', 'read', z.object({})).returns<Overview>(),
};
