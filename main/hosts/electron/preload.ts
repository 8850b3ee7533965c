import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { HostEvent, Platform } from '#shared/api/platform.ts';
import { type Channels, EVENT_CHANNEL } from './channels.ts';

function invoke<Name extends keyof Channels>(
  name: Name,
  ...args: Parameters<Channels[Name]>
): ReturnType<Channels[Name]> {
  return ipcRenderer.invoke(name, ...args) as ReturnType<Channels[Name]>;
}

const platform: Platform<File> = {
  host: 'electron',
  call: (request) => invoke('call', request),
  pickFiles: () => invoke('pickFiles'),
  // A file that is not on disk, such as a picture dragged out of a web page, has an empty path.
  adoptFiles: (files) => invoke('adoptPaths', files.map((file) => webUtils.getPathForFile(file)).filter(Boolean)),
  pickOutput: (name) => invoke('pickOutput', name),
  // The file was written where the user asked for it.
  deliver: () => Promise.resolve(),
  pickCatalog: (purpose) => invoke('pickCatalog', purpose),
  listen(listener) {
    const relay = (_: unknown, event: HostEvent): void => listener(event);
    ipcRenderer.on(EVENT_CHANNEL, relay);
    void invoke('listening', true);
    return () => {
      void invoke('listening', false);
      ipcRenderer.off(EVENT_CHANNEL, relay);
    };
  },
};

contextBridge.exposeInMainWorld('marcdesk', platform);
