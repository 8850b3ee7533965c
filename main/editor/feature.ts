import type { Feature } from '#main/service/handler.ts';
import { constantDataSetting, statusesSetting, templatesSetting } from '#shared/editor/settings.ts';

export const feature: Feature = { settings: [templatesSetting, constantDataSetting, statusesSetting] };
