/** npm run crash -- [KILLS] [SEED] */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { crashTrials } from './trial.ts';

const [kills = 100, seed = Date.now() % 1e6] = process.argv.slice(2).map(Number);
const folder = mkdtempSync(join(tmpdir(), 'marcdesk-crash-'));
console.log(`${kills} kills with seed ${seed}. If one fails, its catalog is left in ${folder}`);
const steps = await crashTrials(folder, kills, seed, () => process.stdout.write('.'));
rmSync(folder, { recursive: true });
console.log('\nNothing was lost. The kills fell in:');
for (const [step, hits] of Map.groupBy(steps, (step) => step ?? 'no step')) console.log(`  ${step}: ${hits.length}`);
