/** What is pointed out about a staged record, each a filter of the review. The bits are stored in the catalog. */
export const MARKS = {
  noted: { bit: 2048, label: 'Warning at the commit' },
  deletion: { bit: 1, label: 'Marked as deleted' },
  changed: { bit: 2, label: 'Match changed since staging' },
  worse: { bit: 4, label: 'Older, briefer or lower level' },
  retitled: { bit: 4096, label: 'Title or heading differs' },
  possible: { bit: 8, label: 'Possible duplicate' },
  repeat: { bit: 16, label: 'Repeated in this batch' },
  errors: { bit: 32, label: 'Validation errors' },
  warnings: { bit: 64, label: 'Warnings' },
  headings: { bit: 128, label: 'Unmatched headings' },
  children: { bit: 256, label: 'Brings copies or orders' },
  unchanged: { bit: 512, label: 'Nothing to change' },
  edited: { bit: 1024, label: 'Edited here' },
} as const;

export type Mark = keyof typeof MARKS;
export const MARK_NAMES = Object.keys(MARKS) as [Mark, ...Mark[]];

export function marksOf(bits: number): Mark[] {
  return MARK_NAMES.filter((mark) => bits & MARKS[mark].bit);
}

export function bitsOf(marks: Partial<Record<Mark, boolean>>): number {
  return MARK_NAMES.reduce((bits, mark) => (marks[mark] ? bits | MARKS[mark].bit : bits), 0);
}
