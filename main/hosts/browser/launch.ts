import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { posix, win32 } from 'node:path';

export interface Machine {
  platform: string;
  env: Record<string, string | undefined>;
  exists(path: string): boolean;
}

function chromiumPaths({ platform, env }: Machine): string[] {
  if (platform === 'win32') {
    const folders = [env.ProgramFiles, env['ProgramFiles(x86)'], env.LOCALAPPDATA].filter((path) => path !== undefined);
    const programs = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
    return programs.flatMap((program) => folders.map((folder) => win32.join(folder, program)));
  }
  if (platform === 'darwin') {
    return ['Google Chrome', 'Microsoft Edge', 'Chromium'].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    );
  }
  const names = ['google-chrome', 'chromium', 'chromium-browser', 'microsoft-edge'];
  return names.flatMap((name) => (env.PATH ?? '').split(':').map((folder) => posix.join(folder, name)));
}

/** A Chromium app window, which has no address bar and keeps fewer keys for itself; else the default browser. */
export function browserCommand(url: string, machine: Machine): [program: string, ...args: string[]] {
  const chromium = chromiumPaths(machine).find(machine.exists);
  if (chromium) return [chromium, `--app=${url}`];
  if (machine.platform === 'win32') return ['rundll32', 'url.dll,FileProtocolHandler', url];
  return [machine.platform === 'darwin' ? 'open' : 'xdg-open', url];
}

export function launchBrowser(url: string, onFailure: () => void): void {
  const [program, ...args] = browserCommand(url, { platform: process.platform, env: process.env, exists: existsSync });
  const browser = spawn(program, args, { stdio: 'ignore', detached: true });
  browser.on('error', onFailure).on('exit', (status) => status && onFailure());
  browser.unref();
}
