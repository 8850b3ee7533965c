import { dirname, join } from 'node:path';
import { Home } from '#main/service/home.ts';
import { Service } from '#main/service/service.ts';

export function serviceOf(catalogPath, create = false) {
  const workerScript = join(import.meta.dirname, '../../dist/worker.cjs');
  return new Service({ workerScript, catalogPath, create, home: new Home(dirname(catalogPath)) });
}
