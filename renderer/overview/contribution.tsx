import type { Contribution } from '#renderer/shell/contract.ts';
import { openScreen } from '#renderer/shell/tabs.ts';
import { Overview } from './Overview.tsx';

export const contribution: Contribution = {
  reports: [
    {
      id: 'overview',
      label: 'Overview',
      description: 'What the collection holds, and what needs attention. Each figure opens its records.',
      order: 0,
      Component: Overview,
    },
  ],
  commands: [
    { id: 'overview', label: 'Overview of the collection', run: () => openScreen('reports', { report: 'overview' }) },
  ],
};
