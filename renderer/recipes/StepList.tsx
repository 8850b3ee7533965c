import AddIcon from '@mui/icons-material/Add';
import { Button, ListSubheader, Menu, MenuItem, Stack } from '@mui/material';
import { type ReactElement, useRef, useState } from 'react';
import { useCommands } from '#renderer/shell/commands.ts';
import type { RecipeFault } from '#shared/recipes/compile.ts';
import { type Action, blankStep, MAX_STEPS, type Step } from '#shared/recipes/recipe.ts';
import { STEP_FORMS } from './forms.ts';
import { StepCard, type StepCommand } from './StepCard.tsx';

interface Props {
  steps: Step[];
  faults: RecipeFault[];
  /** For each step, how many records it changes in the preview. */
  counts: number[] | undefined;
  active: boolean;
  onChange(steps: Step[]): void;
}

const GROUPS = Map.groupBy(Object.keys(STEP_FORMS) as Action[], (action) => STEP_FORMS[action].group);

/** A step keeps its key as it is edited and moved, so that the cursor stays with it. */
const keys = new WeakMap<Step, number>();
let lastKey = 0;

function keyOf(step: Step): number {
  if (!keys.has(step)) keys.set(step, ++lastKey);
  return keys.get(step) as number;
}

export function StepList({ steps, faults, counts, active, onChange }: Props): ReactElement {
  const addButton = useRef<HTMLButtonElement>(null);
  const [choosing, setChoosing] = useState(false);
  const [fresh, setFresh] = useState<Step>();
  const [removed, setRemoved] = useState<{ step: Step; at: number }>();
  const full = steps.length >= MAX_STEPS;
  useCommands([{ id: 'recipe.addStep', label: 'Add a step', keys: 'Alt+A', run: () => setChoosing(!full) }], active);

  const add = (action: Action): void => {
    const step = blankStep(action);
    setChoosing(false);
    setFresh(step);
    onChange([...steps, step]);
  };
  const obey = (command: StepCommand, step: Step, at: number): void => {
    const others = steps.toSpliced(at, 1);
    if (command === 'up') onChange(others.toSpliced(Math.max(0, at - 1), 0, step));
    else if (command === 'down') onChange(others.toSpliced(at + 1, 0, step));
    else if (command === 'copy' && !full) onChange(steps.toSpliced(at + 1, 0, { ...step }));
    else if (command === 'remove') {
      onChange(others);
      setRemoved({ step, at });
      addButton.current?.focus({ preventScroll: true });
    }
  };
  return (
    <>
      <Stack component="ol" aria-label="Steps" spacing={1} sx={{ listStyle: 'none', m: 0, p: 0 }}>
        {steps.map((step, at) => (
          <StepCard
            key={keyOf(step)}
            step={step}
            number={at + 1}
            fault={faults.find((fault) => fault.step === at)}
            changes={counts?.[at]}
            fresh={step === fresh}
            onChange={(edited) => {
              keys.set(edited, keyOf(step));
              onChange(steps.with(at, edited));
            }}
            onCommand={(command) => obey(command, step, at)}
          />
        ))}
      </Stack>
      <Stack direction="row" spacing={1}>
        <Button
          ref={addButton}
          variant="outlined"
          startIcon={<AddIcon />}
          disabled={full}
          onClick={() => setChoosing(true)}
        >
          Add a step
        </Button>
        {removed && !full && (
          <Button
            onClick={() => {
              onChange(steps.toSpliced(removed.at, 0, removed.step));
              setRemoved(undefined);
            }}
          >
            Put back “{STEP_FORMS[removed.step.do].label}”
          </Button>
        )}
      </Stack>
      <Menu
        open={choosing}
        anchorEl={addButton.current}
        disableRestoreFocus
        disableEnforceFocus
        slotProps={{ paper: { sx: { border: 1, borderColor: 'divider' } } }}
        onClose={() => {
          setChoosing(false);
          requestAnimationFrame(() => addButton.current?.focus());
        }}
      >
        {[...GROUPS].flatMap(([group, actions]) => [
          <ListSubheader key={group} sx={{ lineHeight: 2, bgcolor: 'transparent' }} disableSticky>
            {group}
          </ListSubheader>,
          ...actions.map((action) => (
            <MenuItem key={action} onClick={() => add(action)} sx={{ pl: 3, minHeight: 0, py: 0.25 }}>
              {STEP_FORMS[action].label}
            </MenuItem>
          )),
        ])}
      </Menu>
    </>
  );
}
