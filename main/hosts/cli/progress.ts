import type { Service } from '#main/service/service.ts';
import { printable } from './printable.ts';

const WIDTH = 24;

/** Draws the running job on standard error, if that is a terminal. Returns the function that stops and clears it. */
export function showProgress(service: Service): () => void {
  const { stderr } = process;
  if (!stderr.isTTY) return () => {};
  const draw = (text: string): void => {
    stderr.cursorTo(0);
    stderr.write(printable(text).slice(0, (stderr.columns || 80) - 1));
    stderr.clearLine(1);
  };
  const timer = setInterval(() => {
    const [job] = service.jobs();
    if (!job) return;
    if (job.total === 0) return draw(`${job.label}…`);
    const share = Math.min(1, job.done / job.total);
    draw(`[${'#'.repeat(Math.round(share * WIDTH)).padEnd(WIDTH)}] ${Math.floor(share * 100)}% ${job.label}`);
  }, 150);
  return () => {
    clearInterval(timer);
    draw('');
  };
}
