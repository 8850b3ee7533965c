import type { Platform } from '#shared/api/platform.ts';
import { browserPlatform } from './browser.ts';

declare global {
  interface Window {
    marcdesk?: Platform<File>;
  }
}

export const platform: Platform<File> = window.marcdesk ?? browserPlatform();
