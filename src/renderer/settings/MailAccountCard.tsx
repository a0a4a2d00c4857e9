import { type ReactNode, useState } from 'react';
import type { OutputOf } from '../../main/desktop/ipc/contract';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { Button } from '../ui/Button';
import { Banner, Card } from '../ui/layout';
import { Dialog } from '../ui/overlays';
import { MailAccountDialog } from './MailAccountDialog';

export function MailAccountCard(): ReactNode {
  const state = useQuery('account.read');
  const [task, setTask] = useState<'edit' | 'remove'>();
  const [checking, setChecking] = useState(false);
  if (state === undefined) return null;
  const { account, problem, hasPassword } = state;
  const finish = (): void => setTask(undefined);
  const check = (): void => {
    setChecking(true);
    void request('account.check').finally(() => setChecking(false));
  };
  const remove = async (): Promise<void> => {
    await request('account.remove');
    finish();
  };
  const actions = (
    <>
      {account && account.takes !== 'nothing' && (
        <Button variant="quiet" onPress={check}>
          {checking ? 'Looking…' : 'Look for mail'}
        </Button>
      )}
      {account && <Button onPress={() => setTask('remove')}>Remove…</Button>}
      <Button onPress={() => setTask('edit')}>{account ? 'Edit…' : 'Set up…'}</Button>
    </>
  );
  return (
    <Card title="Mail account" actions={actions}>
      <div>
        {account && <p className="mono truncate">{account.address}</p>}
        <p className="note">{describe(state)}</p>
      </div>
      {account && !hasPassword && (
        <Banner tone="problem">
          Teletex does not have the password: edit the account, and type it in.
        </Banner>
      )}
      {hasPassword && problem && <Banner tone="problem">No mail can be fetched. {problem}</Banner>}
      {task === 'edit' && <MailAccountDialog {...state} onClose={finish} />}
      {task === 'remove' && (
        <Dialog
          title="Remove the mail account?"
          submit="Remove"
          danger
          onSubmit={remove}
          onClose={finish}
        >
          <p>
            Teletex forgets the account and its password. Your documents stay, and so does the mail
            on the server.
          </p>
        </Dialog>
      )}
    </Card>
  );
}

function describe({ account, replyAddress }: OutputOf<'account.read'>): string {
  if (account === undefined)
    return 'With an account, you can write to anyone who has e-mail, and their replies arrive in the inbox.';
  if (account.takes === 'nothing') return 'Letters go out from this address. No mail is fetched.';
  const taken =
    replyAddress === undefined ? `in the folder ${account.folder}` : `for ${replyAddress}`;
  return `Mail ${taken} comes into the inbox. The rest is left as it is.`;
}
