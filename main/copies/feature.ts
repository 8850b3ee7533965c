import type { Feature } from '#main/service/handler.ts';
import { LIST_SETTINGS } from '#shared/copies/lists.ts';
import { barcodeCheckSetting, copyMappingsSetting, firstBarcodeSetting } from '#shared/copies/settings.ts';
import { holdingsFindTitles } from './adoption.ts';
import { uniqueBarcodes } from './barcodes.ts';
import { shelfIndex } from './shelf-index.ts';

export const feature: Feature = {
  settings: [...Object.values(LIST_SETTINGS), firstBarcodeSetting, barcodeCheckSetting, copyMappingsSetting],
  derivations: [shelfIndex],
  constraints: [uniqueBarcodes],
  reactions: [holdingsFindTitles],
};
