import type { MarcRecord } from '#shared/marc/record.ts';

/** What a recipe would do to one record. */
export interface RecordChange {
  /** The record's id in the catalog, or its place in a batch. */
  id: number;
  title: string;
  before: MarcRecord;
  after: MarcRecord;
  /** What would be wrong with the record afterwards. */
  warnings?: string[];
}
