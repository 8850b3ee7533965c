import { describe, expect, test } from 'vitest';
import { prepareRecipe, recipeNamed } from '#main/recipes/run.ts';
import { unpairedFields } from '#shared/marc/linkage.ts';
import { shippedRecipes } from '#shared/recipes/book.ts';
import { recipeFaults } from '#shared/recipes/compile.ts';
import { recipeInput } from '#shared/recipes/recipe.ts';
import { lines, record } from '#test/support/records.ts';

const recipe = (...steps) => recipeInput.parse({ name: 'Test', steps });
const entry = (...text) => ({ kind: 'bib', schema: 'marc21', record: record(...text) });
const edited = (step, ...text) => lines(prepareRecipe(recipe(...[step].flat())).apply(entry(...text)).record);
const fixed = (at, code) => `008 ${'200101s2001    xxu           000 0 eng d'.split('').with(at, code).join('')}`;

describe('fields', () => {
  test('a new field goes in tag order, and is not added twice', () => {
    const step = { do: 'addField', tag: '590', text: '$aGift, {dollar}12. $5 XX' };
    const once = ['245 10 $aTides', '590 __ $aGift, $12.$5XX', '650 _0 $aTides.'];
    expect(edited(step, once[0], once[2])).toEqual(once);
    expect(edited([step, step], once[0], once[2])).toEqual(once);
    expect(edited({ ...step, unless: 'tag' }, '590 __ $aOther')).toEqual(['590 __ $aOther']);
  });

  test('with ‡ as the delimiter, a dollar sign is a price', () => {
    const runner = prepareRecipe(recipe({ do: 'addField', tag: '020', text: '‡c $12.95' }));
    expect(runner.apply(entry()).record.fields[0].subfields).toEqual([{ code: 'c', value: '$12.95' }]);
  });

  test('wildcards, exceptions and indicators choose what is deleted', () => {
    const step = { do: 'deleteField', fields: '9xx, !952, 650/?7/' };
    const text = ['650 _0 $aTides.', '650 _7 $aTides.$2fast', '938 __ $aVendor', '952 __ $p1'];
    expect(edited(step, ...text)).toEqual([text[0], text[3]]);
  });

  test('copy and move keep the indicators that they are told to', () => {
    const text = ['440 _4 $aThe series', '500 __ $aNote.'];
    const steps = [
      { do: 'copyField', fields: '440', tag: '830' },
      { do: 'moveField', fields: '440', tag: '490', indicators: '1_' },
    ];
    expect(edited(steps, ...text)).toEqual(['490 1_ $aThe series', '500 __ $aNote.', '830 _4 $aThe series']);
    expect(edited({ do: 'copyField', fields: '001', tag: '035' }, '001 a1')).toEqual(['001 a1', '035 __ $aa1']);
  });

  test('fields that are replaced by the same field leave one, in place', () => {
    const step = { do: 'replaceField', fields: '506', tag: '506', indicators: '1_', text: 'Members only.' };
    expect(edited(step, '506 __ $aOne', '500 __ $aNote', '506 __ $aTwo')).toEqual([
      '506 1_ $aMembers only.',
      '500 __ $aNote',
    ]);
  });

  test('a field is built from others, and not from nothing', () => {
    const step = { do: 'buildField', tag: '099', indicators: '_9', text: '$aFIC$a{100$a}$b{008[7-10]}', bare: true };
    expect(edited(step, '100 1_ $aLee, Ana,$eauthor.')[0]).toBe('099 _9 $aFIC$aLee, Ana');
    expect(edited(step, '245 00 $aTides')).toEqual(['245 00 $aTides']);
    const each = { do: 'buildField', fields: '020$a', tag: '776', indicators: '08', text: '$t{245a}$z{020a}' };
    expect(edited(each, '020 __ $a1', '020 __ $z2', '020 __ $a3', '245 00 $aTides').slice(4)).toEqual([
      '776 08 $tTides$z1',
      '776 08 $tTides$z3',
    ]);
  });

  test('indicators and positions are set, but a short 008 is left', () => {
    expect(edited({ do: 'setIndicators', fields: '856', indicators: '?_' }, '856 41 $ux')).toEqual(['856 4_ $ux']);
    const step = { do: 'setPosition', fields: '008[23]', text: 'o' };
    expect(edited(step, fixed(23, ' '))).toEqual([fixed(23, 'o')]);
    expect(edited(step, '008 200101s')).toEqual(['008 200101s']);
    const leader = prepareRecipe(recipe({ do: 'setPosition', fields: 'LDR[17-18]', text: '7_' })).apply(entry());
    expect(leader.record.leader).toBe('00000nam a22000007  4500');
  });

  test('sorting keeps the order of notes and of subjects', () => {
    const text = ['651 _0 $aMaine.', '650 _0 $aTides.', '245 00 $aTides', '520 __ $aOne', '500 __ $aTwo', '020 __ $a1'];
    expect(edited({ do: 'sortFields' }, ...text)).toEqual([5, 2, 3, 4, 0, 1].map((at) => text[at]));
  });
});

describe('subfields and text', () => {
  const link = '856 40 $uhttp://a.example$zOld$2x';

  test.each([
    [{ do: 'addSubfield', fields: '856', code: 'y', text: 'Read', place: 'order' }, '$uhttp://a.example$yRead$zOld$2x'],
    [{ do: 'addSubfield', fields: '856', code: 'z', text: 'New', unless: 'tag' }, '$uhttp://a.example$zOld$2x'],
    [{ do: 'deleteSubfield', fields: '856 $z$2' }, '$uhttp://a.example'],
    [{ do: 'replaceSubfield', fields: '856z', text: '{856z} link' }, '$uhttp://a.example$zOld link$2x'],
    [{ do: 'copySubfield', fields: '856z', code: '3', place: 'start' }, '$3Old$uhttp://a.example$zOld$2x'],
    [{ do: 'moveSubfield', fields: '856z', code: 'y', place: 'order' }, '$uhttp://a.example$yOld$2x'],
    [{ do: 'replaceText', fields: '856u', find: 'HTTP:', with: '$&s:' }, '$u$&s://a.example$zOld$2x'],
    [
      { do: 'replaceText', fields: '856', find: '^(http)\\:', with: '$1s:', regex: true },
      '$uhttps://a.example$zOld$2x',
    ],
    [{ do: 'replaceText', fields: '856', find: 'old', matchCase: true }, '$uhttp://a.example$zOld$2x'],
    [{ do: 'replaceText', fields: '856', find: 'old' }, '$uhttp://a.example$2x'],
  ])('%j', (step, subfields) => {
    expect(edited(step, link)).toEqual([`856 40 ${subfields}`]);
  });

  test('a field goes with its last subfield', () => {
    const step = { do: 'moveSubfield', fields: '020c', tag: '037', code: 'c' };
    expect(edited(step, '020 __ $a1$c£5', '020 __ $c£9')).toEqual(['020 __ $a1', '037 __ $c£5', '037 __ $c£9']);
  });

  test('an accented letter is found in either form, and a bare letter does not match half of one', () => {
    const text = ['500 __ $aCafé', '500 __ $aCafe\u0301 cafe'];
    const replace = (more) => edited({ do: 'replaceText', fields: '500', with: 'X', ...more }, ...text);
    expect(replace({ find: 'café' })).toEqual(['500 __ $aX', '500 __ $aX cafe']);
    expect(replace({ find: 'caf[éè]', regex: true })).toEqual(['500 __ $aX', '500 __ $aX cafe']);
    expect(replace({ find: 'cafe' })).toEqual([text[0], '500 __ $aCafe\u0301 X']);
  });
});

describe('conditions', () => {
  const text = ['040 __ $aDLC', '650 _7 $aTides$2fast', '650 _7 $aMarées$2rvm', '650 _0 $aOcean'];

  test.each([
    [{ test: 'is', text: 'FAST' }, [2, 3]],
    [{ test: 'isNot', text: 'fast' }, [1]],
    [{ test: 'exists' }, [3]],
    [{ test: 'missing' }, [1, 2]],
    [{ test: 'matches', text: '^(fast|rvm)$' }, [3]],
    [{ test: 'endsWith', text: 'vm' }, [1, 3]],
  ])('where the source %j', (condition, kept) => {
    const step = { do: 'deleteField', fields: '650', where: [{ subfields: '$2', ...condition }] };
    expect(edited(step, ...text)).toEqual([0, ...kept].map((at) => text[at]));
  });

  test('every condition on the record must hold, and a step can be switched off', () => {
    const book = { fields: 'LDR[6-7]', test: 'is', text: 'am' };
    const step = (more) => ({ do: 'deleteField', fields: '650', ...more });
    expect(edited(step({ if: [book, { fields: '040a', test: 'contains', text: 'dl' }] }), ...text)).toEqual([text[0]]);
    expect(edited(step({ if: [book, { fields: '040a', test: 'lacks', text: 'dl' }] }), ...text)).toEqual(text);
    expect(edited(step({ off: true }), ...text)).toEqual(text);
  });

  test('MARC fields are not added to Dublin Core, whose own fields can be edited', () => {
    const title = (value) => ({ tag: 'title', ind1: ' ', ind2: ' ', subfields: [{ code: 'a', value }] });
    const runner = prepareRecipe(
      recipe({ do: 'addField', tag: '590', text: 'x' }, { do: 'replaceText', fields: 'title', find: 'T', with: 'S' }),
    );
    const dc = { kind: 'bib', schema: 'dc', record: { leader: '', fields: [title('Tides')] } };
    expect(runner.apply(dc).record.fields).toEqual([title('Sides')]);
  });
});

describe('a field and its 880', () => {
  const pair = ['260 __ $6880-01$aMoskva', '880 __ $6260-01/(N$aМосква'];

  test.each([
    [{ do: 'deleteField', fields: '260' }, []],
    [{ do: 'deleteSubfield', fields: '260a' }, []],
    [{ do: 'deleteField', fields: '880' }, ['260 __ $aMoskva']],
    [{ do: 'moveField', fields: '260', tag: '264' }, ['264 __ $6880-01$aMoskva', '880 __ $6264-01/(N$aМосква']],
    [{ do: 'copyField', fields: '260', tag: '264' }, [pair[0], '264 __ $aMoskva', pair[1]]],
    [{ do: 'replaceField', fields: '260', tag: '260', text: 'X' }, ['260 __ $aX', '880 __ $6260-00/(N$aМосква']],
    [{ do: 'replaceText', fields: 'XXX', find: '0', with: '9' }, pair],
  ])('%j', (step, expected) => {
    expect(edited(step, ...pair)).toEqual(expected);
    expect(unpairedFields(record(...expected))).toEqual([]);
  });
});

describe('faults', () => {
  test.each([
    [{ do: 'deleteField' }, 'fields', /Name the fields/],
    [{ do: 'deleteField', fields: 'LDR' }, 'fields', /leader/],
    [{ do: 'deleteSubfield', fields: '856' }, 'fields', /subfields too/],
    [{ do: 'addField', tag: '9XX', text: 'x' }, 'tag', /one tag/],
    [{ do: 'addField', tag: '500', text: '$a{245a' }, 'text', /brace/],
    [{ do: 'addField', tag: '500', text: 'a\x1eb' }, 'text', /control character/],
    [{ do: 'setPosition', fields: '008[35-37]', text: 'en' }, 'text', /exactly 3/],
    [{ do: 'setPosition', fields: 'LDR[12]', text: '0' }, 'fields', /worked out/],
    [{ do: 'replaceText', fields: '500', find: '(a', regex: true }, 'find', /unterminated group/],
    [{ do: 'sortFields', if: [{ fields: '245', test: 'is' }] }, 'if.0.text', /compare/],
  ])('%j', (step, key, message) => {
    expect(recipeFaults(recipe(step))).toEqual([{ step: 0, key, message: expect.stringMatching(message) }]);
    expect(() => prepareRecipe(recipe(step))).toThrow(/Step 1 of “Test” cannot run/);
  });

  test.each([
    { do: 'replaceText', fields: '500', find: '(a+)+$', regex: true },
    { do: 'deleteField', fields: '500', where: [{ test: 'matches', text: '(a+)+$' }] },
    { do: 'sortFields', if: [{ fields: '500', test: 'doesNotMatch', text: '(a+)+$' }] },
  ])('a runaway expression is stopped, and its step and record are named: $do', (step) => {
    const runner = prepareRecipe(recipe({ do: 'sortFields' }, step), 400);
    const entries = [entry('245 00 $aCalm'), entry('245 00 $aStorm', `500 __ $a${'a'.repeat(60)}!`)];
    expect(() => [...runner.each(entries, (each) => each)]).toThrow(/Step 2 of “Test” was stopped.*“Storm”/);
    expect(runner.apply(entries[0])).toBe(entries[0]);
  });

  test('steps that double a record are stopped', () => {
    const steps = Array(40).fill({ do: 'replaceText', fields: '500', find: 'a', with: 'aa' });
    expect(() => edited(steps, '500 __ $aa')).toThrow(/Step 20 .* longer than a million/);
    const copies = Array(40).fill({ do: 'buildField', fields: '500', tag: '500', text: 'x', unless: 'never' });
    const runner = prepareRecipe(recipe(...copies), 100);
    expect(() => runner.apply(entry('500 __ $ax'))).toThrow(/took too long|longer than a million/);
  });
});

describe('the shipped recipes', () => {
  const shipped = (name, ...text) => lines(prepareRecipe(recipeNamed(undefined, name)).apply(entry(...text)).record);
  const types = (...text) =>
    shipped('add rda 336, 337 and 338', ...text).flatMap((line) => /^33[678] .*\$b(\w+)/.exec(line)?.[1] ?? []);
  const leader = (type) => `LDR 00000n${type}m a2200000 a 4500`;

  test('only the proxy recipe has to be filled in', () => {
    const unfinished = shippedRecipes().filter((each) => recipeFaults(each).length > 0);
    expect(unfinished.map(({ name }) => name)).toEqual(['Add a proxy prefix to 856']);
    const step = { ...unfinished[0].steps[0], text: 'https://p.example/?url=' };
    const others = ['856 42 $uhttp://toc.example', '856 0_ $umailto:a@b.example'];
    expect(edited([step, step], '856 40 $uhttp://a.example', ...others)).toEqual([
      '856 40 $uhttps://p.example/?url=http://a.example',
      ...others,
    ]);
  });

  test('vendor fields go, and copies stay', () => {
    const kept = ['245 00 $aTides', '856 40 $uhttp://a.example', '952 __ $p31234'];
    const vendor = ['029 1_ $aAU@', '856 42 $3Cover image$uhttp://b.example', '938 __ $aVendor'];
    expect(shipped('Strip vendor fields', ...kept, ...vendor)).toEqual(kept);
  });

  test('RDA types follow the coding, and are not guessed', () => {
    expect(shipped('Add RDA 336, 337 and 338', '300 __ $a90 p.').slice(1)).toEqual([
      '336 __ $atext$btxt$2rdacontent',
      '337 __ $aunmediated$bn$2rdamedia',
      '338 __ $avolume$bnc$2rdacarrier',
    ]);
    expect(types(fixed(23, 'o'))).toEqual(['txt', 'c', 'cr']);
    expect(types('007 cr |||', fixed(23, ' '))).toEqual(['txt', 'n', 'nc']);
    expect(types(leader('g'), '007 vd cvaizq', fixed(33, 'v'))).toEqual(['tdi', 'v', 'vd']);
    expect(types(leader('e'), fixed(29, 'b'))).toEqual(['cri', 'h', 'he']);
    expect(types(leader('j'))).toEqual(['prm']);
    expect(types(leader('p'))).toEqual([]);
    expect(types('338 __ $aonline resource$bcr')).toEqual(['txt', 'c', 'cr']);
    expect(types('337 __ $acomputer$bc')).toEqual(['txt', 'c']);
  });

  test('Unicode is normalized either way', () => {
    expect(shipped('Normalize Unicode (composed)', '245 00 $aCafe\u0301')).toEqual(['245 00 $aCafé']);
    expect(shipped('Normalize Unicode (decomposed)', '245 00 $aCafé')).toEqual(['245 00 $aCafe\u0301']);
  });

  test('tidying leaves the spaces that an LCCN needs', () => {
    const numbers = ['010 __ $a   85012345 ', '776 08 $w(DLC)   85012345'];
    expect(shipped('Tidy spaces and repeats', ...numbers, '500 __ $a A  note. ', '500 __ $aA note.')).toEqual([
      ...numbers,
      '500 __ $aA note.',
    ]);
  });
});
