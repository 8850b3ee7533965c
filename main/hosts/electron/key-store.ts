import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import type { SafeStorage } from 'electron';
import type { KeyStore, Secrets } from '#main/service/secrets.ts';

type Encryption = Pick<
  SafeStorage,
  'isAsyncEncryptionAvailable' | 'encryptStringAsync' | 'decryptStringAsync' | 'getSelectedStorageBackend'
>;

/** Secrets in a file that the system's key store encrypts. Where it cannot, they last until the program ends. */
export function systemKeyStore(encryption: Encryption, path: string, platform: string = process.platform): KeyStore {
  let known: Promise<Secrets> | undefined;
  // With no keyring, Linux "encrypts" with a password that is in Chromium's source.
  const lasting = async (): Promise<boolean> =>
    (await encryption.isAsyncEncryptionAvailable()) &&
    (platform !== 'linux' || encryption.getSelectedStorageBackend() !== 'basic_text');
  const load = async (): Promise<Secrets> =>
    existsSync(path) ? JSON.parse((await encryption.decryptStringAsync(readFileSync(path))).result) : {};
  return {
    lasting,
    read() {
      // A file from another account or machine cannot be decrypted: the user is then asked again.
      known ??= load().catch(() => ({}));
      return known;
    },
    async write(secrets) {
      known = Promise.resolve(secrets);
      if (!(await lasting())) return;
      writeFileSync(path, await encryption.encryptStringAsync(JSON.stringify(secrets)), { mode: 0o600 });
    },
  };
}
