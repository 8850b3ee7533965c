import type { PushReport, Tally } from '#shared/api/koha.ts';

function tallyInWords(what: string, tally: Tally, dryRun: boolean): string[] {
  const verbs = dryRun ? ['to add', 'to update', 'to delete'] : ['added', 'updated', 'deleted'];
  const parts = [tally.created, tally.updated, tally.deleted].flatMap((count, at) =>
    count > 0 ? `${count.toLocaleString('en-US')} ${verbs[at]}` : [],
  );
  return parts.length > 0 ? [`${what}: ${parts.join(', ')}.`] : [];
}

/** "Titles: 2 added, 1 updated. Copies: 3 added." */
export function pushInWords(report: PushReport): string {
  const { authorities, items, dryRun } = report;
  const less = (count: keyof Tally): number => report[count] - authorities[count];
  const titles = { created: less('created'), updated: less('updated'), deleted: less('deleted') };
  const done = [
    ...tallyInWords('Authorities', authorities, dryRun),
    ...tallyInWords('Titles', titles, dryRun),
    ...tallyInWords('Copies', items, dryRun),
  ];
  return done.join(' ') || `Nothing ${dryRun ? 'would be' : 'was'} changed in Koha.`;
}
