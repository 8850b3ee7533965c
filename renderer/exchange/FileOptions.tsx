import { Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { FileHandle } from '#shared/api/file.ts';
import type { ReadOptions } from '#shared/exchange/options.ts';

export interface FileOptionsProps {
  file: FileHandle;
  options: ReadOptions;
  onChange(options: ReadOptions): void;
}

/** What a file holds and how it will be read, for the user to see and correct before importing it. */
export function FileOptions({ file }: FileOptionsProps): ReactElement {
  return <Typography variant="h3">{file.name}</Typography>;
}
