import { type CallResult, unwrap } from '#shared/api/failure.ts';
import type { FileHandle } from '#shared/api/file.ts';
import type { Platform } from '#shared/api/platform.ts';
import { fileNameFrom } from '#shared/exchange/file-name.ts';

/** The token leaves the address bar, and so the history, but survives a reload. */
function takeToken(): string {
  const given = new URLSearchParams(location.search).get('token');
  if (given) {
    sessionStorage.setItem('token', given);
    history.replaceState(null, '', location.pathname);
  }
  return sessionStorage.getItem('token') ?? '';
}

function askForFiles(): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
    input.addEventListener('change', () => resolve([...(input.files ?? [])]));
    input.addEventListener('cancel', () => resolve([]));
    input.click();
  });
}

/** The window's side of the browser host. */
export function browserPlatform(): Platform<File> {
  const token = takeToken();

  async function post<Output>(route: string, body: string | File, unreachable?: string): Promise<CallResult<Output>> {
    try {
      const response = await fetch(`/api/${route}`, {
        method: 'POST',
        body,
        headers: { Authorization: `Bearer ${token}` },
      });
      return await response.json();
    } catch {
      const message = unreachable ?? 'MarcDesk is no longer running behind this window. Start it again.';
      return { ok: false, failure: { code: 'storage', message } };
    }
  }

  async function adoptFiles(files: File[]): Promise<FileHandle[]> {
    const handles: FileHandle[] = [];
    for (const file of files) {
      const unreadable = `${file.name} cannot be read. It may be a folder, or locked by another program.`;
      handles.push(unwrap(await post<FileHandle>(`upload?name=${encodeURIComponent(file.name)}`, file, unreadable)));
    }
    return handles;
  }

  return {
    host: 'browser',
    call: (request) => post('call', JSON.stringify(request)),
    adoptFiles,
    pickFiles: async () => adoptFiles(await askForFiles()),
    pickOutput: async (name) =>
      unwrap(await post<FileHandle>(`output?name=${encodeURIComponent(fileNameFrom(name))}`, '')),
    async deliver(file) {
      const href = `/api/download?${new URLSearchParams({ file: file.token, token })}`;
      Object.assign(document.createElement('a'), { href, download: file.name }).click();
    },
    listen: () => () => {},
  };
}
