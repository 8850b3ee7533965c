import { z } from 'zod';
import { ORDER_TYPES, STATUSES, type Status } from './order.ts';
import { AWAITED, HOLDING } from './workflow.ts';

const DOCUMENT_TYPES = {
  requisition: 'Requisition',
  'purchase-order': 'Purchase order',
  receiving: 'Receiving',
  'payment-request': 'Payment request',
} as const;

/** An order line is each of these documents in turn, and each was created on a day of its own. */
const DOCUMENT_DATES: Record<string, string> = {
  'purchase-order': 'ordered',
  receiving: 'received',
  'payment-request': 'paid',
};

export interface Filter {
  label: string;
  /** The search prefix that it fills. */
  prefix: string;
  /** `words` are searched for, a `code` is compared whole, and `from` and `to` are the ends of a period. */
  as: 'words' | 'code' | 'from' | 'to';
  choices?: Record<string, string>;
}

const TABLE = {
  documentType: { label: 'Document type', prefix: 'stage', as: 'code', choices: DOCUMENT_TYPES },
  number: { label: 'Document number', prefix: 'order', as: 'code' },
  purchaseOrder: { label: 'Purchase order number', prefix: 'po', as: 'code' },
  status: { label: 'Status', prefix: 'order-status', as: 'code', choices: STATUSES },
  orderType: { label: 'Order type', prefix: 'order-type', as: 'code', choices: ORDER_TYPES },
  vendor: { label: 'Vendor', prefix: 'vendor', as: 'words' },
  initiator: { label: 'Initiator', prefix: 'initiator', as: 'words' },
  selector: { label: 'Selector', prefix: 'selector', as: 'words' },
  requestor: { label: 'Requestor', prefix: 'requestor', as: 'words' },
  fund: { label: 'Fund (account number)', prefix: 'fund', as: 'code' },
  organization: { label: 'Organization code', prefix: 'org-code', as: 'code' },
  chart: { label: 'Chart code', prefix: 'chart-code', as: 'code' },
  objectCode: { label: 'Object code', prefix: 'object-code', as: 'code' },
  currency: { label: 'Currency', prefix: 'currency', as: 'code' },
  format: { label: 'Format', prefix: 'format', as: 'code' },
  title: { label: 'Title', prefix: 'title', as: 'words' },
  journal: { label: 'Journal or series', prefix: 'journal', as: 'words' },
  author: { label: 'Author', prefix: 'author', as: 'words' },
  publisher: { label: 'Publisher', prefix: 'publisher', as: 'words' },
  isxn: { label: 'ISBN or ISSN', prefix: 'isxn', as: 'code' },
  createdFrom: { label: 'Created from', prefix: 'requested', as: 'from' },
  createdTo: { label: 'Created to', prefix: 'requested', as: 'to' },
  changedFrom: { label: 'Status changed from', prefix: 'status-changed', as: 'from' },
  changedTo: { label: 'Status changed to', prefix: 'status-changed', as: 'to' },
  orderedFrom: { label: 'Ordered from', prefix: 'ordered', as: 'from' },
  orderedTo: { label: 'Ordered to', prefix: 'ordered', as: 'to' },
} satisfies Record<string, Filter>;
export type FilterName = keyof typeof TABLE;
export const FILTERS: Record<FilterName, Filter> = TABLE;

export const filtersInput = z.partialRecord(z.enum(Object.keys(TABLE) as [FilterName]), z.string().max(500));
export type Filters = Partial<Record<FilterName, string>>;

export const viewInput = z.enum(['holding', 'receiving', 'search']);
export type View = z.output<typeof viewInput>;

export interface ViewFacts {
  label: string;
  /** Those that it lists until one is chosen. */
  statuses?: readonly Status[];
  /** Those that can be chosen. */
  offered?: readonly Status[];
  /** The first `FILTERS_SHOWN` are always on show. */
  filters: readonly FilterName[];
}

export const FILTERS_SHOWN = 5;
const names = (list: string): FilterName[] => list.split(' ') as FilterName[];

export const VIEWS: Record<View, ViewFacts> = {
  holding: {
    label: 'Holding queue',
    statuses: HOLDING,
    offered: HOLDING,
    filters: names(
      'title vendor selector status fund number requestor format chart objectCode author publisher isxn changedFrom changedTo',
    ),
  },
  receiving: {
    label: 'Receiving queue',
    statuses: AWAITED,
    offered: [...AWAITED, 'received', 'invoiced'],
    filters: names('isxn title purchaseOrder vendor status orderType journal orderedFrom orderedTo'),
  },
  search: {
    label: 'Acquisitions search',
    filters: names(
      'title vendor documentType purchaseOrder fund number status initiator requestor organization chart currency author publisher isxn createdFrom createdTo',
    ),
  },
};

/** Words, phrases in quotation marks, `*`, and AND, OR and NOT between words. The rest of a pasted title is text. */
function words(text: string): string {
  const plain = text.replace(/[():]/g, ' ').replace(/[“”]/g, '"');
  const paired = plain.split('"').length % 2 === 1 ? plain : plain.replaceAll('"', ' ');
  return paired
    .replace(/(^|\s)[*?]+/g, ' ')
    .replace(/^(\s*\b(AND|OR)\b)+|(\b(AND|OR|NOT)\b\s*)+$/g, '')
    .trim();
}

/** The search that a view's filters stand for. */
export function queryOf(view: View, filters: Filters): string {
  const parts: string[] = [];
  const periods = new Map<string, { from?: string; to?: string }>();
  for (const [name, { prefix, as }] of Object.entries(FILTERS)) {
    const text = filters[name as FilterName]?.trim();
    if (!text) continue;
    if (as === 'code') parts.push(`${prefix}:"${text.replace(/["“”]/g, '')}"`);
    else if (as !== 'words') periods.set(prefix, { ...periods.get(prefix), [as]: text });
    else if (/[\p{L}\p{N}]/u.test(words(text))) parts.push(`${prefix}:(${words(text)})`);
  }
  for (const [prefix, { from = '', to = '' }] of periods) {
    const dated = prefix === 'requested' ? DOCUMENT_DATES[filters.documentType ?? ''] : undefined;
    parts.push(`${dated ?? prefix}:${from}..${to}`);
  }
  const { statuses } = VIEWS[view];
  if (statuses && !filters.status) parts.push(`(${statuses.map((status) => `order-status:${status}`).join(' OR ')})`);
  return parts.join(' AND ');
}

/** What is wrong with the dates, by the filter to correct. */
export function filterFaults(filters: Filters): Filters {
  const faults: Filters = {};
  for (const period of ['created', 'changed', 'ordered'] as const) {
    const [from, to] = [filters[`${period}From`], filters[`${period}To`]];
    if (from && to && from > to) faults[`${period}To`] = 'This is before the first date.';
  }
  return faults;
}

/** "Vendor: Harbour Books, Status: On hold". It is empty where nothing is filtered. */
export function describeFilters(filters: Filters): string {
  return Object.entries(FILTERS)
    .flatMap(([name, { label, choices }]) => {
      const text = filters[name as FilterName]?.trim();
      return text ? `${label}: ${choices?.[text] ?? text}` : [];
    })
    .join(', ');
}
