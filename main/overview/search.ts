import { reading, type SearchExtension } from '#main/search/extension.ts';
import { specSubfieldValues } from '#shared/marc/spec.ts';
import { mainClassOf } from '#shared/overview/classes.ts';

const CLASS_NUMBERS = { marc21: '050a:082a:090a:092a:852h:952o', unimarc: '676a:680a' };

export const search: SearchExtension = {
  version: 1,
  rows: (['marc21', 'unimarc'] as const).map((schema) => ({
    kind: 'bib',
    schema,
    rows: [
      {
        use: 'search',
        name: 'main-class',
        label: 'Main class',
        type: 'code',
        include: CLASS_NUMBERS[schema],
        from: 'mainClass',
      },
    ],
  })),
  recordFunctions: {
    mainClass: ({ spec }) =>
      reading([], ({ record }) =>
        spec ? specSubfieldValues(spec, record).flatMap((callNumber) => mainClassOf(callNumber) ?? []) : [],
      ),
  },
};
