/** "1 record", "1,063 records". */
export function counted(count: number, one: string, many: string = `${one}s`): string {
  // Not toLocaleString, whose first call is a tenth of a command's start-up.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? one : many}`;
}

/** What a change set did: "1,063 added, 2 deleted". */
export function describeEffect(counts: Record<'added' | 'updated' | 'deleted', number>): string {
  const parts = (['added', 'updated', 'deleted'] as const).filter((what) => counts[what] > 0);
  return parts.map((what) => counted(counts[what], what, what)).join(', ');
}
