import { Box, Button, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { RecordText } from '#renderer/parts/FieldText.tsx';
import { Page } from '#renderer/parts/Page.tsx';
import { RecordLink } from '#renderer/parts/RecordLink.tsx';
import { useTabEdit } from '#renderer/parts/useTabEdit.ts';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { call, useApi } from '#renderer/shell/api.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { notify } from '#renderer/shell/notices.ts';
import { closeTab } from '#renderer/shell/tabs.ts';
import type { OutputOf } from '#shared/api/method.ts';
import { ordersApi } from '#shared/api/orders.ts';
import { recordsApi } from '#shared/api/records.ts';
import { describeOrder } from '#shared/orders/order.ts';
import { eventsOf, obstacle, STEPS, type Step } from '#shared/orders/workflow.ts';
import { report } from './actions.ts';
import { OrderForm } from './OrderForm.tsx';
import { StepButtons } from './StepButtons.tsx';

export function OrderScreen(props: ScreenProps): ReactElement {
  const answer = useApi(ordersApi.get, { id: Number(props.tab.params?.id) });
  return <Answer of={answer}>{(line) => <OrderEditor {...props} line={line} />}</Answer>;
}

function OrderEditor({ line, ...screen }: ScreenProps & { line: OutputOf<typeof ordersApi.get> }): ReactElement {
  const { id, version, titleId, title, order, items } = line;
  const edit = useTabEdit(screen, {
    id,
    version,
    name: `Order ${order.number}`,
    called: 'the order',
    stored: order.values,
    store: async (values, from) => report('Saved', await call(ordersApi.change, { ids: [id], values, version: from })),
  });
  const remove = async (): Promise<void> => {
    const { change } = await call(recordsApi.delete, { scope: { ids: [id] } });
    notify({ message: `Deleted order ${order.number}.`, undo: change });
    await closeTab(screen.tab.key, true);
  };
  const steps = (Object.keys(STEPS) as Step[]).filter((step) => !obstacle(order, step));
  const actions = (
    <>
      <StepButtons ids={edit.dirty ? [] : [id]} actions={steps} active={screen.active} />
      <WorkButton work={remove}>Delete</WorkButton>
      {edit.dirty && <Button onClick={edit.revert}>Revert</Button>}
      <Button variant="contained" disabled={!edit.dirty} onClick={edit.save}>
        Save
      </Button>
    </>
  );
  const belonging = titleId ? <RecordLink id={titleId}>{title}</RecordLink> : 'It has no title.';
  return (
    <Page title={describeOrder(order)} text={belonging} actions={actions} bare>
      <Stack direction="row" sx={{ height: '100%' }}>
        <Box sx={{ flex: 1, overflow: 'auto', px: 2.5, py: 1.5 }}>
          <OrderForm values={edit.values} onChange={edit.change} />
        </Box>
        <Stack
          spacing={1}
          tabIndex={0}
          sx={{ width: 340, p: 2, overflow: 'auto', borderLeft: 1, borderColor: 'divider' }}
        >
          <Typography variant="h3" component="h2">
            So far
          </Typography>
          {eventsOf(order).map(({ date, text }, at) => (
            <Box key={at} sx={{ display: 'grid', gridTemplateColumns: '84px 1fr' }}>
              <Typography color="textSecondary">{date}</Typography>
              <bdi>{text}</bdi>
            </Box>
          ))}
          {items.length > 0 && (
            <Typography variant="h3" component="h2" sx={{ pt: 1 }}>
              Copies received
            </Typography>
          )}
          {items.map((item) => (
            <RecordLink key={item.id} id={item.id}>
              {item.name}
            </RecordLink>
          ))}
          {order.source.length > 0 && (
            <>
              <Typography variant="h3" component="h2" sx={{ pt: 1 }}>
                As it was imported
              </Typography>
              <RecordText record={{ leader: '', fields: order.source }} />
            </>
          )}
        </Stack>
      </Stack>
    </Page>
  );
}
