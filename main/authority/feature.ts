import { type Feature, handle } from '#main/service/handler.ts';
import { authorityApi } from '#shared/api/authority.ts';
import { createMissingAuthoritiesSetting, showUnusedAuthoritiesSetting } from '#shared/authority/settings.ts';
import { browse } from './browse.ts';
import { allClashes, clashesOf } from './clashes.ts';
import { links } from './derivation.ts';
import { authorityDetail, referencesOf, usedBy } from './detail.ts';
import { findAuthorities } from './finder.ts';
import { addReference, adoptHeading } from './fixes.ts';
import { flipHeadings, listFlips, pendingFlips } from './flips.ts';
import { linkCatalog } from './link.ts';
import { mergeAuthorities, previewMerge } from './merge.ts';
import { createMissingAuthorities, refuseTwoHeadings } from './reactions.ts';
import { blindReferences, headingReport } from './reports.ts';
import { headingLinks } from './resolve.ts';

const reading = [
  handle(authorityApi.links, ({ catalog }, { entry, id }) => headingLinks(catalog, entry, id)),
  handle(authorityApi.find, ({ catalog }, request) => findAuthorities(catalog, request)),
  handle(authorityApi.browse, ({ catalog }, request) => browse(catalog, request)),
  handle(authorityApi.detail, ({ catalog }, { id }) => authorityDetail(catalog, id)),
  handle(authorityApi.references, ({ catalog }, { id }) => referencesOf(catalog, id)),
  handle(authorityApi.usedBy, ({ catalog }, { id, offset, limit }) => usedBy(catalog, id, offset, limit)),
  handle(authorityApi.clashes, ({ catalog }, { entry, id }) => clashesOf(catalog, entry, id)),
  handle(authorityApi.pending, ({ catalog }, scope) => pendingFlips(catalog, scope)),
  handle(authorityApi.flips, ({ catalog }, { offset, limit, ...scope }) => listFlips(catalog, scope, offset, limit)),
  handle(authorityApi.previewMerge, ({ catalog, job }, request) =>
    catalog.snapshot(() => previewMerge(catalog, job, request)),
  ),
];

const writing = [
  handle(authorityApi.link, ({ catalog, job }, { linker }) => linkCatalog(catalog, job, linker)),
  handle(authorityApi.flip, ({ catalog, job }, request) => flipHeadings(catalog, job, request)),
  handle(authorityApi.merge, ({ catalog, job }, request) => mergeAuthorities(catalog, job, request)),
  handle(authorityApi.refer, ({ catalog, job }, request) => addReference(catalog, job, request)),
  handle(authorityApi.adopt, ({ catalog, job }, request) => adoptHeading(catalog, job, request)),
];

const reports = [
  handle(authorityApi.clashReport, ({ catalog, job }, { offset, limit }) => {
    const rows = catalog.snapshot(() => allClashes(catalog, job));
    return { total: rows.length, rows: rows.slice(offset, offset + limit) };
  }),
  handle(authorityApi.headingReport, ({ catalog }, { state, offset, limit }) =>
    catalog.snapshot(() => headingReport(catalog, state, offset, limit)),
  ),
  handle(authorityApi.blindReport, ({ catalog }, { offset, limit }) =>
    catalog.snapshot(() => blindReferences(catalog, offset, limit)),
  ),
];

export const feature: Feature = {
  handlers: [...reading, ...writing, ...reports],
  settings: [showUnusedAuthoritiesSetting, createMissingAuthoritiesSetting],
  derivations: [links],
  reactions: [refuseTwoHeadings, createMissingAuthorities],
};
