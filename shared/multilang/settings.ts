import { z } from 'zod';
import shipped from '#resources/multilang/languages.json' with { type: 'json' };
import { defineSetting } from '#shared/catalog/setting.ts';
import { SEARCH_INDEX } from '#shared/search/settings.ts';
import { type MultilangField, multilangFieldInput } from './field.ts';
import { baseLanguage, type Language, languageKey, priorityOf } from './languages.ts';

function unknownLanguage(code: string): string | undefined {
  const sound = /^[a-z]{2,3}([-_][a-z\d]{2,8})*$/i.test(code) && code.length <= 16 && baseLanguage(code);
  return sound ? undefined : `“${code}” is not a language code, such as fr, fre or fr-CA.`;
}

function repeated<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item | undefined {
  return items.find((item, at) => items.findIndex((other) => keyOf(other) === keyOf(item)) < at);
}

function checked<Value>(schema: z.ZodType<Value>, faultOf: (value: Value) => string | undefined): z.ZodType<Value> {
  return schema.superRefine((value, context) => {
    const message = faultOf(value);
    if (message) context.addIssue({ code: 'custom', message });
  });
}

export const displayLanguagesSetting = defineSetting({
  key: 'displayLanguages',
  description: 'The languages in which to show a value that a record has in several, best first, such as fre,eng.',
  schema: checked(z.string().max(500), (text) => priorityOf(text).map(unknownLanguage).find(Boolean)),
  fallback: '',
  // Titles are filed as they are shown.
  rebuilds: [SEARCH_INDEX],
});

const languageInput = z.object({
  code: z.string(),
  label: z.string().trim().min(1, 'Give the language a name.').max(80),
});

export const languagesSetting = defineSetting<Language[]>({
  key: 'languages',
  description: 'The languages that forms offer for a value, each with its code and name.',
  schema: checked(z.array(languageInput).max(500), (list) => {
    const twice = repeated(list, ({ code }) => languageKey(code));
    return (
      list.map(({ code }) => unknownLanguage(code)).find(Boolean) ?? (twice && `${twice.code} is already in the list.`)
    );
  }),
  fallback: shipped,
});

export const multilangFieldsSetting = defineSetting<MultilangField[]>({
  key: 'multilangFields',
  description: 'The library’s own fields whose values each have a language.',
  schema: checked(z.array(multilangFieldInput).max(50), (fields) => {
    const name = repeated(fields, (field) => field.name)?.name;
    const tag = repeated(fields, (field) => field.tag)?.tag;
    return (name && `Two fields are named ${name}.`) ?? (tag && `Two fields have the tag ${tag}.`);
  }),
  fallback: [],
  rebuilds: [SEARCH_INDEX],
});
