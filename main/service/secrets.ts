/** Passwords and keys by name. They are never in a catalog, a backup or a message. */
export type Secrets = Record<string, string>;

export interface KeyStore {
  read(): Promise<Secrets>;
  write(secrets: Secrets): Promise<void>;
  /** Whether what is written is still there at the next start. */
  lasting(): Promise<boolean>;
}

export function memoryKeyStore(): KeyStore {
  let kept: Secrets = {};
  return {
    read: async () => kept,
    async write(secrets) {
      kept = secrets;
    },
    lasting: async () => false,
  };
}

/** The environment variable that can give a secret: `koha main` is MARCDESK_SECRET_KOHA_MAIN. */
export function secretVariable(name: string): string {
  return `MARCDESK_SECRET_${name.toUpperCase().replace(/[^A-Z\d]+/g, '_')}`;
}

export function findSecret(secrets: Secrets, name: string): string | undefined {
  return Object.hasOwn(secrets, name) ? secrets[name] : process.env[secretVariable(name)];
}
