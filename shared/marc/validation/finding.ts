import type { MarcRecord } from '../record.ts';
import type { RuleId, Severity } from './rules.ts';

/** A correction that is certain. It applies to the record that was validated, and changes only one field. */
export interface Fix {
  label: string;
  apply(record: MarcRecord): MarcRecord;
}

export interface Place {
  /** The tag of the field at fault or of the missing one, or `LDR`. */
  tag: string;
  /** Undefined for the leader, a missing field and the record as a whole. */
  fieldIndex?: number;
  subfieldIndex?: number;
  indicator?: 1 | 2;
  /** Where the element at fault starts in a fixed field. */
  position?: number;
}

export interface Finding extends Place {
  rule: RuleId;
  severity: Severity;
  message: string;
  fix?: Fix;
}
