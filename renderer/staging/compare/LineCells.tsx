import type { ReactElement } from 'react';
import { type Choice, includes, type Line } from '#shared/staging/line.ts';
import { ComparedField } from './ComparedField.tsx';

export type Way = 'keep' | 'take' | 'both';

const LABELS: Record<Way, string> = { keep: 'Keep', take: 'Take', both: 'Both' };

/** Keeping a line that the existing record lacks leaves it out, and so does taking one that the incoming lacks. */
export function choiceFor({ existing, incoming, likeness, repeatable }: Line, way: Way): Choice | undefined {
  if (likeness === 'same') return undefined;
  if (way === 'both') return existing && incoming && repeatable ? 'both' : undefined;
  if (way === 'keep') return existing ? 'existing' : 'neither';
  return incoming ? 'incoming' : 'neither';
}

function ResultCell({ line }: { line: Line }): ReactElement {
  const { existing, incoming, likeness, isProtected } = line;
  const stays = existing && (includes(line, 'existing') || (likeness === 'same' && includes(line, 'incoming')));
  const comes = incoming && likeness !== 'same' && includes(line, 'incoming');
  return (
    <td className={comes ? 'added' : existing && !stays ? 'removed' : undefined}>
      {stays && (
        <div>
          <ComparedField field={existing} />
          {isProtected && <span className="note">(protected)</span>}
        </div>
      )}
      {comes && (
        <div>
          <span className="sign">+</span>
          <ComparedField field={incoming} />
        </div>
      )}
      {existing && !stays && !comes && (
        <>
          <span className="sign">−</span>Removed
        </>
      )}
    </td>
  );
}

/** One line of the three-way view. Without `onPick` it has no choices. */
export function LineCells({ line, onPick }: { line: Line; onPick?(choice: Choice): void }): ReactElement {
  const { existing, incoming } = line;
  const tag = (existing ?? incoming)?.tag;
  const differ = line.likeness !== 'same';
  return (
    <>
      <th scope="row">{tag}</th>
      <td className={incoming ? undefined : 'alone'}>
        {existing && <ComparedField field={existing} other={differ ? incoming : undefined} />}
      </td>
      <td className={existing ? undefined : 'alone'}>
        {incoming && <ComparedField field={incoming} other={differ ? existing : undefined} />}
      </td>
      {onPick && (
        <td className="choices">
          {(Object.keys(LABELS) as Way[]).map((way) => {
            const choice = choiceFor(line, way);
            const label = way === 'take' && !incoming ? 'Drop' : way === 'keep' && !existing ? 'Leave' : LABELS[way];
            return (
              choice && (
                <button
                  key={way}
                  type="button"
                  tabIndex={-1}
                  aria-label={`${label} ${tag}`}
                  aria-pressed={line.choice === choice}
                  onClick={() => onPick(choice)}
                >
                  {label}
                </button>
              )
            );
          })}
        </td>
      )}
      <ResultCell line={line} />
    </>
  );
}
