import { Resolver } from '#main/authority/resolve.ts';
import { describeFailure } from '#main/catalog/faults.ts';
import type { Job } from '#main/catalog/job.ts';
import { ProblemLog } from '#main/exchange/problems.ts';
import { logExport } from '#main/export/log.ts';
import { type Prepared, preparer, targetNamed } from '#main/export/prepare.ts';
import { type Selected, select } from '#main/export/selection.ts';
import { recordPartlySent, recordSent, settle } from '#main/export/waiting.ts';
import type { Context } from '#main/service/handler.ts';
import { Failure } from '#shared/api/failure.ts';
import type { Problem } from '#shared/api/file.ts';
import type { PushReport, PushRequest } from '#shared/api/koha.ts';
import { counted } from '#shared/catalog/count.ts';
import { type Entry, SCHEMA_LABELS } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { toMarcXml } from '#shared/exchange/marcxml.ts';
import { quoted } from '#shared/exchange/repair.ts';
import { copySnags } from '#shared/export/preflight.ts';
import { authorityType, numberIn } from '#shared/koha/record.ts';
import type { Field } from '#shared/marc/record.ts';
import { KohaClient } from './client.ts';
import { pushDeletion } from './deletion.ts';
import { ItemPush } from './items.ts';
import { Links } from './links.ts';
import { RecordPush } from './records.ts';
import { PushRun } from './run.ts';
import { KohaSession, Refusal } from './session.ts';

type Say = (severity: Problem['severity'], message: string) => void;

export async function push({ catalog, job, secret }: Context, request: PushRequest): Promise<PushReport> {
  const target = targetNamed(catalog, request.profile);
  const { name, koha: connection } = target.profile;
  if (!connection) {
    throw new Failure(
      'refused',
      `The profile ${name} has no Koha to push to. Give it one under Settings, or with: config set exportProfiles '[{"name": "${name}", "koha": {"url": "https://…", "clientId": "…"}}]'`,
    );
  }
  const everything = request.type === undefined && request.scope === undefined && connection.authorities !== false;
  const selections = catalog.snapshot(() =>
    [...(everything ? ['authority' as const] : []), request.type].map((type) =>
      select(catalog, { ...request, type }, name),
    ),
  );
  if (selections.some(({ kind }) => kind === 'holdings'))
    throw new Failure('usage', 'Koha has no holdings records. Items are pushed with their titles.');

  const session = new KohaSession(connection, secret, job);
  const links = new Links(catalog, job, session.server, request.dryRun);
  const run = new PushRun({ catalog, links, target, koha: new KohaClient(session, connection.framework) }, request);
  job.progress(`Connecting to ${session.server}`, 0, 0);
  run.codes = await run.koha.codes();

  const { report } = run;
  const problems = new ProblemLog();
  links.claim();
  try {
    await pushAll(run, job, selections, problems, session.server);
  } catch (error) {
    const { code, message } = describeFailure(error);
    const { items } = report;
    const writes = [report, items].some(({ created, updated, deleted }) => created + updated + deleted > 0);
    const why = `${code === 'cancelled' ? 'The push was cancelled.' : message} Push again to go on: nothing will be added twice.`;
    if (request.dryRun || code === 'internal') throw error;
    if (!writes) throw new Failure(code, why);
    report.interrupted = why;
  } finally {
    links.release();
  }
  return { ...report, problems: problems.list() };
}

/** Each record counts as sent as soon as Koha has all of it, so a push that is cut off loses nothing. */
async function pushAll(
  run: PushRun,
  job: Job,
  selections: Selected[],
  problems: ProblemLog,
  server: string,
): Promise<void> {
  const { catalog, links, target } = run;
  const profile = target.profile.name;
  const prepare = preparer(catalog, target);
  const resolver = new Resolver(catalog);
  const total = selections.reduce((sum, { ids }) => sum + ids.length, 0);
  let position = 0;
  for (const { kind, ids, parcel, description } of selections) {
    const tally = { written: 0, deleted: 0, rejected: 0 };
    // Deletions go first, since what replaced them may have their barcodes and their ISBNs.
    const live = new Set(ids.filter((id) => catalog.find(id)));
    try {
      for (const id of [...ids.filter((each) => !live.has(each)), ...live]) {
        job.progress(run.dryRun ? 'Comparing with Koha' : 'Pushing to Koha', position++, total);
        const [asOf, found] = catalog.snapshot(() => [catalog.lastChange(), parcel(id)] as const);
        const [prepared] = prepare(found ? [found] : []);
        if (!prepared) continue;
        const place = { record: position, ...(!prepared.parcel.deleted && { id }) };
        const say: Say = (severity, message) =>
          problems.add({ ...place, severity, message: `${quoted(titleOf(prepared.stored))}: ${message}` });
        if (await pushOne(run, prepared, resolver, say)) {
          links.write(() => recordSent(catalog, profile, kind, [prepared.parcel], asOf));
          tally.written++;
          if (prepared.parcel.deleted) tally.deleted++;
        } else {
          if (links.of(id)?.number) links.write(() => recordPartlySent(catalog, profile, prepared.parcel, asOf));
          tally.rejected++;
        }
      }
    } finally {
      if (tally.written > 0) {
        links.write(() => {
          settle(catalog, profile, kind);
          logExport(catalog, { profile, type: kind, scope: description, destination: server, ...tally, sent: true });
        });
      }
    }
  }
}

/** False if the record, or one of its items, still waits. */
async function pushOne(run: PushRun, prepared: Prepared, resolver: Resolver, say: Say): Promise<boolean> {
  const { stored, copies, parcel } = prepared;
  const { mapping, profile } = run.target;
  const items =
    mapping && stored.kind === 'bib' ? new ItemPush(run, stored, mapping, (text) => say('error', text)) : undefined;
  try {
    if (parcel.deleted) return await pushDeletion(run, prepared, items);
    const fault =
      prepared.entry.schema !== profile.schema
        ? `It is a ${SCHEMA_LABELS[stored.schema]} record, and ${profile.name} loads ${SCHEMA_LABELS[profile.schema]}.`
        : stored.kind === 'authority' && !authorityType(stored) && 'Koha has no authority type for its heading.';
    if (fault) {
      say('error', `${fault} It was not pushed.`);
      return false;
    }
    const entry = outgoing(run, prepared, resolver);
    for (const message of prepared.losses) say('warning', message);
    toMarcXml(entry.record, { warn: (message) => say('warning', message) });
    const placed = await new RecordPush(run, stored, entry).send(
      copies.find(({ item }) => item?.values.barcode)?.item?.values.barcode,
    );
    if (!placed || !items || !mapping || !(placed.number || placed.fresh)) return placed !== undefined;

    const loose = copies.filter(({ item }) => !item).length;
    if (loose > 0) {
      const fields = counted(loose, `field ${mapping.tag} is`, `fields ${mapping.tag} are`);
      say(
        'warning',
        `${fields} still in the record. Koha takes copies only as items: turn the fields into copies first.`,
      );
    }
    for (const { rule, message } of copies.flatMap((copy) => (copy.item ? copySnags(copy, run.target, mapping) : [])))
      if (rule === 'form') say('warning', `${message} The value was left out.`);
    return await items.send(prepared, placed);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    say('error', `It was not pushed. ${error.message}`);
    return false;
  }
}

/** The record without its copy fields, and with Koha's number in each heading whose authority Koha has. */
function outgoing({ links, catalog }: PushRun, { entry, stored, copies }: Prepared, resolver: Resolver): Entry {
  const copyFields = new Set<Field>(copies.map(({ field }) => field));
  const fields = entry.record.fields.filter((field) => !copyFields.has(field));
  const bare = { ...entry, record: { ...entry.record, fields } };
  for (const { heading, target } of entry.kind === 'bib' ? resolver.links(bare, stored.id) : []) {
    // Koha rewrites a linked heading from its authority, which would cut off subdivisions that the authority lacks.
    if (target?.key !== heading.key) continue;
    const authority = catalog.find(target.id);
    const number = links.of(target.id)?.number ?? (authority && numberIn(authority));
    const subfields = [
      ...heading.field.subfields.filter(({ code }) => code !== '9'),
      { code: '9', value: `${number}` },
    ];
    if (number) fields[heading.fieldIndex] = { ...heading.field, subfields };
  }
  return bare;
}
