import type { Catalog } from '#main/catalog/catalog.ts';
import type { Derivation } from '#main/catalog/derivation.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Entry, StoredEntry } from '#shared/catalog/entry.ts';
import { defaultKeys } from '#shared/staging/default-rule.ts';
import { ruleKeys } from '#shared/staging/match-rule.ts';
import { matchRulesSetting, RULE_KEYS } from '#shared/staging/settings.ts';
import { KeyFilter } from './key-filter.ts';
import { WaitingKeys } from './waiting-keys.ts';

type KeysOf = (entry: Entry) => number[];

function keyIndex(
  table: 'match_key' | 'rule_key',
  keysFor: (catalog: Catalog) => KeysOf,
): Pick<Derivation, 'reset' | 'begin' | 'check'> {
  return {
    reset(catalog) {
      catalog.database.exec(`
        DROP TABLE IF EXISTS ${table};
        CREATE TABLE ${table} (
          key INTEGER NOT NULL,
          record_id INTEGER NOT NULL,
          PRIMARY KEY (key, record_id)
        ) STRICT, WITHOUT ROWID;`);
    },
    begin({ catalog }) {
      const keysOf = keysFor(catalog);
      const insert = catalog.sql(`INSERT OR IGNORE INTO ${table} VALUES (?, ?)`);
      const remove = catalog.sql(`DELETE FROM ${table} WHERE key = ? AND record_id = ?`);
      const waiting = (): WaitingKeys | undefined => (table === 'match_key' ? WaitingKeys.of(catalog) : undefined);
      return {
        // Known at once, so that a record finds the one that came just before it in the same import.
        apply(before, after) {
          if (before === after) return;
          const old = before ? keysOf(before) : [];
          const fresh = after ? keysOf(after) : [];
          const { id } = (after ?? before) as StoredEntry;
          const held = waiting();
          const filter = held && KeyFilter.of(catalog);
          for (const key of old) {
            if (fresh.includes(key)) continue;
            held?.settle(key);
            remove.run(key, id);
          }
          for (const key of fresh) {
            if (old.includes(key)) continue;
            filter?.add(key);
            if (held) held.add(key, id);
            else insert.run(key, id);
          }
        },
        finish: () => waiting()?.store(),
      };
    },
    check(catalog, job) {
      const keysOf = keysFor(catalog);
      const has = catalog.sql(`SELECT 1 FROM ${table} WHERE key = ? AND record_id = ?`);
      let [found, missing, done] = [0, 0, 0];
      for (const entry of keysOf === noKeys ? [] : catalog.entries()) {
        job.progress('Checking the match keys', done++, 0);
        for (const key of new Set(keysOf(entry))) {
          if (has.get(key, entry.id)) found++;
          else missing++;
        }
      }
      const stray = (catalog.sql<number>(`SELECT count(*) FROM ${table}`).pluck().get() ?? 0) - found;
      return [
        ...(missing > 0 ? [`${counted(missing, 'match key is', 'match keys are')} missing.`] : []),
        ...(stray > 0 ? [`${counted(stray, 'match key belongs', 'match keys belong')} to no record.`] : []),
      ];
    },
  };
}

function noKeys(): number[] {
  return [];
}

function keysOfOwnRules(catalog: Catalog): KeysOf {
  const rules = catalog.setting(matchRulesSetting).map(ruleKeys);
  return rules.length === 0 ? noKeys : (entry) => rules.flatMap((keysOf) => keysOf(entry).flat());
}

export const matchKeys: Derivation = {
  name: 'match-keys',
  order: 5,
  version: 3,
  ...keyIndex('match_key', () => defaultKeys),
};

/** Last of all, so that editing a match rule rebuilds nothing else. */
export const ownRuleKeys: Derivation = {
  name: RULE_KEYS,
  order: 1000,
  version: 1,
  ...keyIndex('rule_key', keysOfOwnRules),
};
