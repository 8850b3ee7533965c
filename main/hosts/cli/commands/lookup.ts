import { type Command, Option } from 'commander';
import { secretVariable } from '#main/service/secrets.ts';
import { Failure } from '#shared/api/failure.ts';
import { lookupApi, MAX_LOOKUP } from '#shared/api/lookup.ts';
import { counted } from '#shared/catalog/count.ts';
import { addressOf, secretName, type Target, targetInput } from '#shared/lookup/target.ts';
import { perform, type Register, wholeNumber } from '../command.ts';
import { withWriteFlags, writeOptionsOf } from '../file-options.ts';
import { type Session, warn } from '../session.ts';

interface Flags {
  target: string;
  limit: number;
  output?: string;
  type?: Target['kind'];
  syntax?: Target['syntax'];
  user?: string;
  inputEncoding?: string;
  timeout?: number;
}

export const register: Register = (program) => {
  withWriteFlags(program.command('lookup'))
    .description('fetch records from a Z39.50 or SRU server')
    .argument('<query>', 'words, or isbn: issn: lccn: title: author: subject:')
    .requiredOption('--target <url>', 'z3950://HOST:PORT/DATABASE, an SRU base URL, or the name of a saved target')
    .option('--limit <n>', 'the most records to fetch', wholeNumber, 25)
    .addOption(new Option('--type <type>', 'the kind of record that the target has').choices(['bib', 'authority']))
    .addOption(new Option('--syntax <name>', 'the format to ask a Z39.50 target for').choices(['marc21', 'unimarc']))
    .option('--user <name>', 'log in; the password comes from the environment')
    .option('--input-encoding <name>', "the encoding of a Z39.50 target's records (default: detected)")
    .option('--timeout <seconds>', 'how long to wait for each answer (default: 20)', wholeNumber)
    .action((query: string, flags: Flags, command: Command) =>
      perform(command, async (session) => {
        if (flags.limit > MAX_LOOKUP) throw new Failure('usage', `--limit can be up to ${MAX_LOOKUP}.`);
        const output = session.output(flags.output);
        const target = await targetOf(session, flags);
        const variable = secretVariable(secretName(target));
        if (target.user && process.env[variable] === undefined) {
          warn(`no password is sent. To give one, set ${variable}.`);
        }
        const options = writeOptionsOf(command);
        const report = await session.call(lookupApi.write, { target, query, limit: flags.limit, output, options });
        return {
          json: report,
          text: `Found ${counted(report.total, 'record')}, and wrote ${report.written.toLocaleString('en-US')}.`,
          problems: report.problems,
          needsPerson: report.rejected > 0,
        };
      }),
    );
};

async function targetOf(session: Session, flags: Flags): Promise<Target> {
  const saved = flags.target.includes('://') ? [] : await session.call(lookupApi.targets, {});
  const named = saved.find(({ name }) => name.toLowerCase() === flags.target.trim().toLowerCase());
  if (!named && !flags.target.includes('/')) {
    const names = saved.map(({ name }) => `“${name}”`).join(', ');
    throw new Failure('usage', `--target is z3950://HOST:PORT/DATABASE, an SRU base URL, or one of: ${names}.`);
  }
  const { type: kind, syntax, user, inputEncoding: encoding, timeout: seconds } = flags;
  const given = Object.entries({ kind, syntax, user, encoding, seconds }).filter(([, value]) => value !== undefined);
  const base = named ?? { name: addressOf(flags.target).host.slice(0, 100), url: flags.target };
  const parsed = targetInput.safeParse({ ...base, ...Object.fromEntries(given) });
  if (!parsed.success) throw new Failure('usage', parsed.error.issues[0]?.message ?? 'The target is not valid.');
  return parsed.data;
}
