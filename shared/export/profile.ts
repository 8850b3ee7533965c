import { z } from 'zod';
import shipped from '#resources/profiles/profiles.json' with { type: 'json' };
import { Failure } from '#shared/api/failure.ts';
import { defineSetting } from '#shared/catalog/setting.ts';
import { COPY_FIELD_NAMES } from '#shared/copies/fields.ts';
import { LISTS } from '#shared/copies/lists.ts';
import { copyMappingInput } from '#shared/copies/mapping.ts';
import { connectionInput } from '#shared/koha/connection.ts';
import { specFault } from '#shared/marc/spec.ts';

export const PROFILE_FORMATS = ['mrc', 'xml', 'mrk', 'json', 'ndjson'] as const;

/** The values of a copy that are codes, and so may differ between this catalog and the ILS. */
export const TRANSLATED = [...LISTS, 'collection', 'itemStatus'] as const;
export type Translated = (typeof TRANSLATED)[number];

const specInput = z.string().superRefine((text, context) => {
  const fault = text.trim() ? specFault(text, { marc: true }) : undefined;
  if (fault) context.addIssue({ code: 'custom', message: fault.message });
});
const codeInput = z.string().trim().min(1, 'A code cannot be empty.');

const profileInput = z.strictObject({
  name: z.string().trim().min(1, 'A profile needs a name.').max(60),
  /** Records that came from this ILS keep its record number and the `$9` of their headings. */
  ils: z.string(),
  schema: z.enum(['marc21', 'unimarc']),
  format: z.enum(PROFILE_FORMATS),
  encoding: z.enum(['utf8', 'marc8']),
  /** The name of a copy mapping, a mapping of the profile's own, or null to send no copies. */
  copies: z.union([z.string(), copyMappingInput, z.null()]),
  /** What is sent for a copy that has no value of its own. */
  defaults: z.partialRecord(z.enum(LISTS), z.string().trim()),
  /** From our code to the ILS's. */
  translations: z.partialRecord(z.enum(TRANSLATED), z.record(codeInput, codeInput)),
  /** The codes that the ILS knows. Where there are none, the catalog's own lists stand in. */
  codes: z.partialRecord(z.enum(LISTS), z.array(codeInput)),
  /** The most characters that the ILS stores of a copy's value. */
  lengths: z.partialRecord(z.enum(COPY_FIELD_NAMES), z.number().int().positive()),
  /** A field spec: where the ILS keeps its own number for a bibliographic record. */
  recordNumber: specInput,
  /** A field spec: what is left out. */
  drop: specInput,
  recipe: z.string().nullable(),
  recordsPerFile: z.number().int().positive().nullable(),
  koha: connectionInput.nullable(),
});
export type Profile = z.output<typeof profileInput>;

/** What it leaves out comes from the preset that it names, or else from the preset that has its name. */
const ownProfileInput = profileInput.partial().extend({ name: profileInput.shape.name, preset: z.string().optional() });
export type OwnProfile = z.output<typeof ownProfileInput>;

const BLANK: Omit<Profile, 'name'> = {
  ils: '',
  schema: 'marc21',
  format: 'mrc',
  encoding: 'utf8',
  copies: null,
  defaults: {},
  translations: {},
  codes: {},
  lengths: {},
  recordNumber: '',
  drop: '',
  recipe: null,
  recordsPerFile: null,
  koha: null,
};

export const PRESETS: readonly Profile[] = shipped.map((preset) => profileInput.parse({ ...BLANK, ...preset }));

/** The preset for any other system: the copies go in the standard's own field, 852. */
export const PLAIN_PROFILE = 'MARC 21';

/** Case does not matter in a name. What was sent is remembered under this key. */
export function profileKey(name: string): string {
  return name.trim().toLowerCase();
}

export function findProfile<P extends { name: string }>(profiles: readonly P[], name: string): P | undefined {
  return profiles.find((profile) => profileKey(profile.name) === profileKey(name));
}

function completed({ preset, ...own }: OwnProfile): Profile {
  return { ...BLANK, ...findProfile(PRESETS, preset ?? own.name), ...own };
}

function faultOf(own: OwnProfile, all: OwnProfile[]): string | undefined {
  if (findProfile(all, own.name) !== own) return `There is already a profile named “${own.name}”.`;
  if (own.preset !== undefined && !findProfile(PRESETS, own.preset))
    return `There is no preset named “${own.preset}”. The presets are ${namesOf(PRESETS)}.`;
  const { format, encoding } = completed(own);
  return encoding === 'marc8' && format !== 'mrc' ? 'Only the format mrc can be written in MARC-8.' : undefined;
}

export const profilesSetting = defineSetting<OwnProfile[]>({
  key: 'exportProfiles',
  description: 'Your own export profiles. One with the name of a preset changes that preset.',
  schema: z.array(ownProfileInput).superRefine((all, context) => {
    for (const [at, own] of all.entries()) {
      const message = faultOf(own, all);
      if (message) context.addIssue({ code: 'custom', message, path: [at] });
    }
  }),
  fallback: [],
});

export const usualProfileSetting = defineSetting({
  key: 'usualExportProfile',
  description: 'The profile whose waiting records the status bar counts. When empty, it is the one last sent with.',
  schema: z.string().max(60),
  fallback: '',
});

/** The presets, each as the user changed it, and then the user's others. */
export function allProfiles(own: readonly OwnProfile[]): Profile[] {
  const profiles = [...PRESETS, ...own.map(completed)];
  return [...new Map(profiles.map((profile) => [profileKey(profile.name), profile])).values()];
}

export function profileNamed(own: readonly OwnProfile[], name: string): Profile {
  const profiles = allProfiles(own);
  const profile = findProfile(profiles, name);
  if (profile) return profile;
  throw new Failure('usage', `There is no export profile named “${name}”. The profiles are ${namesOf(profiles)}.`);
}

/** The user's profiles with this one added, or in the place of the one that has its name. */
export function withProfile(own: readonly OwnProfile[], profile: Profile): OwnProfile[] {
  const earlier = findProfile(own, profile.name);
  return earlier ? own.map((each) => (each === earlier ? profile : each)) : [...own, profile];
}

function namesOf(profiles: readonly Profile[]): string {
  return profiles.map(({ name }) => name).join(', ');
}
