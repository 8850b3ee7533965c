import type { Command } from 'commander';
import { catalogApi, type SettingState } from '#shared/api/catalog.ts';
import { perform, type Register } from '../command.ts';
import type { Outcome } from '../session.ts';

const PREVIEW_LENGTH = 70;

export const register: Register = (program) => {
  const config = program.command('config').description('show or change the settings of the catalog');
  config
    .command('get')
    .description('show one setting, or all of them')
    .argument('[key]')
    .action((key: string | undefined, _: unknown, command: Command) =>
      perform(command, async (session) => outcome(await session.call(catalogApi.settings, { key }))),
    );
  config
    .command('set')
    .description('change a setting; one that is not text is given as JSON')
    .argument('<key>')
    .argument('<value>')
    .action((key: string, text: string, _: unknown, command: Command) =>
      perform(
        command,
        async (session) => {
          const [current] = await session.call(catalogApi.settings, { key });
          const value = typeof current?.value === 'string' ? text : asJson(text);
          return outcome([await session.call(catalogApi.set, { key, value })]);
        },
        { create: true },
      ),
    );
  config
    .command('reset')
    .description('put a setting back to its default')
    .argument('<key>')
    .action((key: string, _: unknown, command: Command) =>
      perform(command, async (session) => outcome([await session.call(catalogApi.set, { key })])),
    );
};

/** Text that is not JSON is passed on as text, for the setting to say what it expects. */
function asJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function outcome(settings: SettingState[]): Outcome {
  const shown = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));
  const listed = ({ key, value, description }: SettingState): string => {
    const text = shown(value);
    return `${key} = ${text.length > PREVIEW_LENGTH ? `${text.slice(0, PREVIEW_LENGTH)}…` : text}\n    ${description}`;
  };
  return {
    json: Object.fromEntries(settings.map(({ key, value }) => [key, value])),
    text: settings.length === 1 ? shown(settings[0]?.value) : settings.map(listed).join('\n'),
  };
}
