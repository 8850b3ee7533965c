import { z } from 'zod';
import { scopeInput } from '#shared/catalog/scope.ts';
import { writeOptionsInput } from '#shared/exchange/options.ts';
import { fileInput, type Problem } from './file.ts';
import { method } from './method.ts';

export interface ExportReport {
  written: number;
  rejected: number;
  problems: Problem[];
}

const exportInput = z.object({ scope: scopeInput, output: fileInput, options: writeOptionsInput });

export const exportApi = {
  run: method('export.run', 'task', exportInput).returns<ExportReport>(),
};
