import type { Entry } from '#shared/catalog/entry.ts';

/** A record drawn out of an incoming one, such as a copy or an order. It has no parent until it is stored. */
export interface Child {
  entry: Entry;
  /** The items of a holdings record. */
  children?: Child[];
}

/** An import option that draws embedded fields out of incoming records, as the form and the command line offer it. */
export interface ExtractOption {
  /** The flag's name: `items` gives `--items`. */
  option: string;
  label: string;
  description: string;
  choices: ExtractChoice[];
}

export interface ExtractChoice {
  value: string;
  label: string;
  /** The ILS that a file in this layout comes from. It becomes the records' `source` unless the import names one. */
  source?: string;
}
