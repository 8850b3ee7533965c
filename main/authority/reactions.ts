import type { Reaction } from '#main/catalog/change-set.ts';
import { createRecord } from '#main/catalog/save.ts';
import { Failure } from '#shared/api/failure.ts';
import { readAuthority } from '#shared/authority/authority.ts';
import { establish, proposalFor } from '#shared/authority/establish.ts';
import { controlledHeadings } from '#shared/authority/heading.ts';
import { createMissingAuthoritiesSetting } from '#shared/authority/settings.ts';
import { organizationCodeSetting } from '#shared/catalog/settings.ts';
import { Resolver } from './resolve.ts';

/** An authority with two preferred headings may arrive in a file, where it links nothing, but a person cannot save one. */
export const refuseTwoHeadings: Reaction = ({ action }) => ({
  apply(_, after): void {
    const authority = after && (action === 'create' || action === 'save') ? readAuthority(after) : undefined;
    if (authority?.standing !== 'faulty') return;
    const digit = authority.preferred.field.tag[0];
    throw new Failure(
      'refused',
      `An authority has only one preferred heading (${digit}XX). Make the other a variant (4XX), or remove it.`,
    );
  },
});

/** Runs last in a change set, so that an authority further on in the same file is not made a second time. */
export const createMissingAuthorities: Reaction = (change) => {
  const { catalog, job, action } = change;
  const wanted = action !== 'flip' && action !== 'merge' && catalog.setting(createMissingAuthoritiesSetting);
  const written = new Set<number>();
  return {
    apply(_, after): void {
      if (wanted && after?.kind === 'bib' && after.record.leader[5] !== 'd') written.add(after.id);
    },
    finish(): void {
      const resolver = new Resolver(catalog);
      // A heading that a deleted or reference record names was taken out of use on purpose.
      const withdrawn = catalog.sql(
        `SELECT 1 FROM authority_form f JOIN authority a ON a.id = f.authority_id
         WHERE f.key = ? AND f.type = ? AND a.standing <> 'established'`,
      );
      for (const [done, id] of [...written].entries()) {
        job.progress('Creating authorities', done, written.size);
        const entry = catalog.find(id);
        if (!entry) continue;
        // Names go first: their authorities serve as subjects too, but not the other way round.
        const headings = controlledHeadings(entry).sort(
          (a, b) => Number(a.use === 'subject') - Number(b.use === 'subject'),
        );
        for (const heading of headings) {
          const [link] = resolver.links(entry, id, [heading]);
          if (link?.state !== 'unmatched' || link.chosen || withdrawn.get(heading.levels[0]?.key, heading.type))
            continue;
          // A field that begins with a subdivision has no main part to establish.
          if (heading.field.subfields[heading.positions[0] ?? 0]?.code !== 'a' && heading.type !== 'name-title')
            continue;
          const proposal = { ...proposalFor(entry, heading), provisional: true };
          createRecord(change, establish(proposal, catalog.setting(organizationCodeSetting)));
          resolver.forget();
        }
      }
    },
  };
};
