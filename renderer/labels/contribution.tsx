import { type ComponentType, lazy, Suspense } from 'react';
import { openLabels } from '#renderer/copies/actions.ts';
import { Loading } from '#renderer/parts/Answer.tsx';
import type { Contribution, ScreenProps } from '#renderer/shell/contract.ts';
import { ShelfListScreen } from './ShelfListScreen.tsx';

// The barcode encoder is loaded only when labels are first wanted.
const Labels: ComponentType<ScreenProps> = lazy(async () => ({
  default: (await import('./LabelsScreen.tsx')).LabelsScreen,
}));

export const contribution: Contribution = {
  screens: [
    {
      id: 'labels',
      Component: (props) => (
        <Suspense fallback={<Loading />}>
          <Labels {...props} />
        </Suspense>
      ),
    },
    { id: 'shelf-list', Component: ShelfListScreen },
  ],
  commands: [
    {
      id: 'labels.today',
      label: 'Print labels for the copies added today',
      run: () => openLabels({ shelf: { addedSince: new Date(new Date().setHours(0, 0, 0, 0)).toISOString() } }),
    },
    { id: 'labels.scan', label: 'Print labels for scanned copies', run: () => openLabels({ ids: [] }) },
  ],
};
