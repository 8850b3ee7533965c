import { type Command, InvalidArgumentError } from 'commander';
import { type FindingList, validationApi } from '#shared/api/validation.ts';
import { counted } from '#shared/catalog/count.ts';
import { RULE_IDS, RULES, type RuleId } from '#shared/marc/validation/rules.ts';
import { perform, type Register } from '../command.ts';
import { readOptionsOf, withReadFlags } from '../file-options.ts';

interface Flags {
  ignore?: RuleId[];
  errorsOnly?: boolean;
  listRules?: boolean;
}

const WARNING_RULES = RULE_IDS.filter((id) => RULES[id].severity === 'warning');

export const register: Register = (program) => {
  withReadFlags(program.command('validate'))
    .description('check the records of a file, or of the catalog, against MARC 21 or UNIMARC')
    .argument('[file]', 'the file to check (default: the catalog)')
    .option('--ignore <rules>', 'rules to leave out, divided by commas', ruleList)
    .option('--errors-only', 'leave out the warnings')
    .option('--list-rules', 'show the rules, and check nothing')
    .action((file: string | undefined, { ignore = [], errorsOnly, listRules }: Flags, command: Command) =>
      perform(command, async (session) => {
        if (listRules) {
          const rules = RULE_IDS.map((id) => ({ id, ...RULES[id] }));
          return {
            json: { rules },
            text: rules
              .map(({ id, severity, description }) => `${id.padEnd(20)}${severity.padEnd(9)}${description}`)
              .join('\n'),
          };
        }
        const list = await session.call(validationApi.list, {
          file: file === undefined ? undefined : session.input(file),
          options: readOptionsOf(command),
          ignore: errorsOnly ? [...ignore, ...WARNING_RULES] : ignore,
        });
        return { json: list, text: session.json ? '' : describe(list), needsPerson: list.errors > 0 };
      }),
    );
};

function ruleList(text: string, earlier: RuleId[] = []): RuleId[] {
  const rules = text.split(',').map((name) => {
    const rule = RULE_IDS.find((id) => id === name.trim());
    if (!rule) throw new InvalidArgumentError(`There is no rule named ${name}; --list-rules shows them.`);
    return rule;
  });
  return [...earlier, ...rules];
}

function describe({ read, errors, warnings, findings }: FindingList): string {
  const lines = findings.flatMap(({ record, controlNumber, title, tag, severity, message, rule }, at) => {
    const line = `  ${tag.padEnd(3)}  ${severity.padEnd(7)}  ${message} [${rule}]`;
    if (findings[at - 1]?.record === record) return [line];
    return [`Record ${record}${controlNumber ? ` (${controlNumber.trim()})` : ''}${title ? `: ${title}` : ''}`, line];
  });
  return [
    ...lines,
    `Checked ${counted(read, 'record')}: ${counted(errors, 'error')}, ${counted(warnings, 'warning')}.`,
  ].join('\n');
}
