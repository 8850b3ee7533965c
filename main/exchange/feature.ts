import { resolve } from 'node:path';
import { type Feature, handle } from '#main/service/handler.ts';
import { exchangeApi } from '#shared/api/exchange.ts';
import { Failure } from '#shared/api/failure.ts';
import { sheetMappingsSetting } from '#shared/exchange/sheet/roles.ts';
import { inspectFile } from './inspect.ts';
import { ProblemLog } from './problems.ts';
import { readRecords } from './read.ts';
import { rejectionsOf, writeSetAside } from './set-aside.ts';
import { type Outgoing, writeRecords } from './write.ts';

export const feature: Feature = {
  settings: [sheetMappingsSetting],
  handlers: [
    handle(exchangeApi.inspect, ({ job, pathOf }, { file, options }) =>
      inspectFile({ path: pathOf(file, 'read'), name: file.name }, options, job),
    ),

    handle(exchangeApi.convert, ({ job, pathOf }, { source, output, options }) => {
      const log = new ProblemLog();
      let [read, setAside] = [0, 0];
      function* records(): Generator<Outgoing> {
        for (const reading of readRecords(
          { path: pathOf(source.file, 'read'), name: source.file.name },
          source.options,
          job,
        )) {
          read++;
          log.addReading(reading);
          if (reading.entry) yield { entry: reading.entry, position: reading.position };
          else setAside++;
        }
      }
      const report = writeRecords({ path: pathOf(output, 'write'), name: output.name }, options, records(), log);
      return { read, ...report, rejected: report.rejected + setAside, setAside };
    }),

    handle(exchangeApi.saveSetAside, ({ job, pathOf }, { sources, output }) => {
      const files = sources.map(({ file, options }) => ({
        file: { path: pathOf(file, 'read'), name: file.name },
        options,
      }));
      const path = pathOf(output, 'write');
      if (files.some(({ file }) => resolve(file.path) === resolve(path))) {
        throw new Failure(
          'usage',
          `${output.name} is the file being read. Save the set-aside records under another name.`,
        );
      }
      return { saved: writeSetAside({ path, name: output.name }, rejectionsOf(files, job)) };
    }),
  ],
};
