import { type Outgoing, writeRecords } from '#main/exchange/write.ts';
import { resolveScope } from '#main/search/scope.ts';
import { type Feature, handle } from '#main/service/handler.ts';
import { exportApi } from '#shared/api/export.ts';

export const feature: Feature = {
  handlers: [
    handle(exportApi.run, ({ catalog, job, pathOf }, { scope, output, options }) =>
      catalog.snapshot(() => {
        const ids = resolveScope(catalog, scope);
        function* records(): Generator<Outgoing> {
          for (const [done, id] of ids.entries()) {
            job.progress(`Writing ${output.name}`, done, ids.length);
            yield { entry: catalog.get(id), position: done + 1, id };
          }
        }
        return writeRecords({ path: pathOf(output, 'write'), name: output.name }, options, records());
      }),
    ),
  ],
};
