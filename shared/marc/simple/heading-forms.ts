import words from '#resources/templates/simple.json' with { type: 'json' };
import { type Group, optionsOf } from './form.ts';

/** How a group looks on the form, which is the same in MARC 21 and UNIMARC but for the kinds of heading. */
type Look = Pick<Group, 'id' | 'label' | 'more' | 'controlled' | 'fresh' | 'parts'>;

const ROLE_OPTIONS = optionsOf({
  '': 'Not stated',
  ...Object.fromEntries(Object.keys(words.roles).map((role) => [role, role.charAt(0).toUpperCase() + role.slice(1)])),
});

export function authorsForm(kinds: Record<string, string>): Look {
  return {
    id: 'authors',
    label: 'Authors',
    more: 'Add an author',
    controlled: true,
    fresh: { type: 'person', role: 'author' },
    parts: [
      { id: 'name', label: 'Author', prompt: 'Surname, Forename', width: 3 },
      { id: 'role', label: 'Role', options: ROLE_OPTIONS },
      { id: 'type', label: 'Kind of name', options: optionsOf(kinds) },
    ],
  };
}

export function subjectsForm(kinds: Record<string, string>): Look {
  return {
    id: 'subjects',
    label: 'Subjects',
    more: 'Add a subject',
    controlled: true,
    fresh: { type: 'topic' },
    parts: [
      { id: 'subject', label: 'Subject', hint: 'Whaling -- Fiction', width: 4 },
      { id: 'type', label: 'Kind of subject', options: optionsOf(kinds) },
    ],
  };
}
