import { statSync } from 'node:fs';
import type { Catalog } from '#main/catalog/catalog.ts';
import type { Job } from '#main/catalog/job.ts';
import { type NamedFile, type Reading, type Rejection, readRecords } from '#main/exchange/read.ts';
import { prepareRecipe, recipeNamed, withOutcome } from '#main/recipes/run.ts';
import { Failure } from '#shared/api/failure.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import type { ReadOptions } from '#shared/exchange/options.ts';
import type { Child } from '#shared/staging/child.ts';
import { EXTRACTORS } from './extractor.ts';
import type { Plan } from './plan.ts';

/** A record as it will be matched: after the recipe, and without the fields that became its children. */
export interface Incoming {
  entry: Entry;
  /** By the extraction that drew them out. */
  children?: Record<string, Child[]>;
}

export type Arrival = { file: string; position: number; warnings: string[] } & (
  | (Incoming & { rejection?: undefined })
  | { entry?: undefined; rejection: Rejection }
);

/** The records of one file, or of anything else that has a name. */
export interface Delivery {
  name: string;
  readings: Iterable<Reading>;
  /** The size of the file, where there is one. */
  bytes?: number;
  /** Known once its first record has been read. */
  spreadsheet?: boolean;
}

export function fileDelivery(file: NamedFile, options: ReadOptions, job: Job): Delivery {
  const delivery: Delivery = {
    name: file.name,
    bytes: sizeOf(file.path),
    readings: readRecords(file, options, job, ({ format }) => {
      delivery.spreadsheet = format.id === 'csv' || format.id === 'xlsx';
    }),
  };
  return delivery;
}

function sizeOf(path: string): number | undefined {
  try {
    return statSync(path).size;
  } catch {
    // Reading it will say what is wrong.
    return undefined;
  }
}

export function deliveryName(deliveries: readonly Delivery[]): string {
  const first = deliveries[0]?.name ?? '';
  return deliveries.length > 1 ? `${first} and ${counted(deliveries.length - 1, 'more file')}` : first;
}

function* edited(readings: Iterable<Reading>, catalog: Catalog, recipe: string): Generator<Reading> {
  for (const [reading, outcome] of prepareRecipe(recipeNamed(catalog, recipe)).each(readings, ({ entry }) => entry)) {
    yield reading.entry && outcome ? { ...reading, entry: withOutcome(reading.entry, outcome) } : reading;
  }
}

/** One record at a time, so that a file of any size needs little memory. */
export function* arrivals(catalog: Catalog, deliveries: readonly Delivery[], plan: Plan): Generator<Arrival> {
  const { recipe, source } = plan.options;
  for (const delivery of deliveries) {
    const { name: file, readings } = delivery;
    for (const reading of recipe === undefined ? readings : edited(readings, catalog, recipe)) {
      const { position, rejection } = reading;
      let { entry, warnings } = reading;
      if (!entry) {
        yield { file, position, warnings, rejection: rejection as Rejection };
        continue;
      }
      let children: Incoming['children'];
      for (const name of plan.extractionsFor(delivery.spreadsheet ?? false)) {
        const drawn = plan.extraction(name).extract(entry);
        if (!drawn) continue;
        // The bytes that were read still have the fields that were taken.
        entry = drawn.entry.record === entry.record ? drawn.entry : { ...drawn.entry, original: undefined };
        warnings = [...warnings, ...drawn.problems];
        if (drawn.children.length > 0) children = { ...children, [name]: drawn.children };
      }
      if (source) entry = { ...entry, attributes: { ...entry.attributes, source } };
      yield { file, position, warnings, entry, children };
    }
  }
}

const RECORDS_SAMPLED = 200;

/** The choice that the first records of these files call for, by option. A file that cannot be read says nothing. */
export function recognizeChoices(deliveries: readonly Delivery[]): Record<string, string> {
  const choices: Record<string, string> = {};
  for (const delivery of deliveries) {
    try {
      for (const { entry, position } of delivery.readings) {
        if (delivery.spreadsheet || position > RECORDS_SAMPLED) break;
        for (const extractor of EXTRACTORS) {
          const choice = entry && extractor.recognize?.(entry);
          if (choice) choices[extractor.option] ??= choice;
        }
      }
    } catch (error) {
      if (!(error instanceof Failure) || error.code === 'cancelled') throw error;
    }
  }
  return choices;
}
