import { z } from 'zod';
import { idInput } from '#shared/catalog/entry.ts';
import { CHOICES } from '#shared/staging/line.ts';
import type { Verdict } from '#shared/staging/matcher.ts';
import { method } from './method.ts';

export interface DuplicatePair extends Verdict {
  /** The one that entered the catalog first. */
  earlier: number;
  later: number;
  title: string;
}

export interface DuplicateReport {
  total: number;
  /** The strongest first. There may be fewer than `total`. */
  pairs: DuplicatePair[];
  /** How many pairs are left out because a person said that they are not duplicates. */
  dismissed: number;
}

const seen = z.object({ id: idInput, version: idInput.optional() });

export const duplicatesApi = {
  /** Among bibliographic records, by the default rule or one of the library's own. */
  find: method('duplicates.find', 'task', z.object({ match: z.string().optional() })).returns<DuplicateReport>(),
  /** `keep` takes the fields that it lacks, and all that belongs to `drop`, which is deleted. */
  merge: method(
    'duplicates.merge',
    'write',
    z.object({ keep: seen, drop: seen, picks: z.record(z.string(), z.enum(CHOICES)).default({}) }),
  ).returns<{ change: number | null; moved: number }>(),
  /** Says that two records are not duplicates, or takes that back. */
  dismiss: method(
    'duplicates.dismiss',
    'write',
    z.object({ earlier: idInput, later: idInput, dismissed: z.boolean().default(true) }),
  ).returns<void>(),
  forgetDismissals: method('duplicates.forgetDismissals', 'write', z.object({})).returns<void>(),
};
