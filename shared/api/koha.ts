import { z } from 'zod';
import { idInput } from '#shared/catalog/entry.ts';
import { connectionInput } from '#shared/koha/connection.ts';
import type { MarcRecord } from '#shared/marc/record.ts';
import { selectionInput } from './export.ts';
import type { Problem } from './file.ts';
import { method } from './method.ts';

/** `keep` leaves Koha as it is, and the record here stops waiting. */
export const CHOICES = ['keep', 'overwrite', 'add', 'delete'] as const;
export type Choice = (typeof CHOICES)[number];

/** A record or an item that was not pushed, because a person has to decide. */
export interface PushConflict {
  id: number;
  kind: 'bib' | 'authority' | 'item';
  title: string;
  reason: 'changed' | 'duplicate' | 'gone' | 'elsewhere' | 'deleted';
  message: string;
  /** Koha's number. */
  number: number | null;
  choices: Choice[];
  /** Names the state that Koha had. A decision that gives it back holds only for that state. */
  seen?: string;
  /** What Koha has and what it would get, for the first conflicts. */
  theirs?: MarcRecord;
  ours?: MarcRecord;
}

export interface Tally {
  created: number;
  updated: number;
  deleted: number;
}

/** Its own tally is of bibliographic and authority records. In a dry run, it is what a push would do. */
export interface PushReport extends Tally {
  dryRun: boolean;
  unchanged: number;
  /** The part of the tally that is authorities. */
  authorities: Tally;
  items: Tally;
  conflicts: PushConflict[];
  problems: Problem[];
  /** Why the push ended early. Pushing again goes on from there. */
  interrupted: string | null;
}

/** The codes that Koha has. A list is absent if the API user may not read it. */
export interface KohaCodes {
  library?: string[];
  itemType?: string[];
  location?: string[];
}

const decisionInput = z.object({ id: idInput, choice: z.enum(CHOICES), seen: z.string().optional() });
export type Decision = z.output<typeof decisionInput>;

const pushInput = selectionInput.extend({
  profile: z.string(),
  changed: z.boolean().default(true),
  dryRun: z.boolean().default(false),
  /** Deletes in Koha what was deleted here, unless it changed there. Otherwise each deletion is a conflict. */
  deletions: z.boolean().default(false),
  decisions: z.array(decisionInput).default([]),
});
export type PushRequest = z.output<typeof pushInput>;

export const kohaApi = {
  /** With no type and no scope: the authorities that are waiting, and then the titles with their items. */
  push: method('koha.push', 'task', pushInput).returns<PushReport>(),
  /** Signs in, and reads Koha's codes. */
  codes: method('koha.codes', 'task', z.object({ connection: connectionInput })).returns<KohaCodes>(),
};
