import type { Extensions } from '#main/catalog/catalog.ts';
import type { Setting } from '#shared/catalog/setting.ts';
import type { Feature, Handler } from './handler.ts';

const features = Object.values(import.meta.glob<Feature>('../*/feature.ts', { eager: true, import: 'feature' }));

export const HANDLERS: readonly Handler[] = features.flatMap(({ handlers }) => handlers ?? []);

export const SETTINGS: readonly Setting[] = features.flatMap(({ settings }) => settings ?? []);

export const EXTENSIONS: Extensions = {
  derivations: features.flatMap(({ derivations }) => derivations ?? []).sort((a, b) => a.order - b.order),
  constraints: features.flatMap(({ constraints }) => constraints ?? []),
  reactions: features.flatMap(({ reactions }) => reactions ?? []),
};
