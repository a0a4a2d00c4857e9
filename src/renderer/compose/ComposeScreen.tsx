import './compose.css';
import { Clock, FolderOpen, PanelRight, Send, SquarePen, Tag, Trash2, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { namesMail } from '../../protocol/control/mail-address';
import { InputError } from '../../protocol/core/fault';
import { isDialogOpen, issue, useCommand } from '../bridge/events';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { PageEditor } from '../editor/PageEditor';
import { moveToTrash } from '../mailbox/trash';
import { type AppScreen, show } from '../shell/navigation';
import { TelexPreview } from '../telex/TelexPreview';
import { useAttempts } from '../ui/attempt';
import { Button, IconButton } from '../ui/Button';
import { Select } from '../ui/fields';
import { Badge, Banner } from '../ui/layout';
import { notify } from '../ui/notices';
import { takeShortcut } from '../ui/shortcuts';
import { useStore } from '../ui/store';
import { ObjectionBanner, PracticeQuestion } from './Cautions';
import { type Composition, composition } from './composition';
import { SendLaterDialog, TypeDialog } from './dialogs';
import { unusualType } from './document-types';
import { Estimate } from './Estimate';
import { MailFields } from './MailFields';
import { Original } from './Original';
import { Paperwork } from './Paperwork';
import { Recipients } from './Recipients';

export const composeScreen: AppScreen = {
  id: 'compose',
  title: 'Letter',
  icon: SquarePen,
  component: ComposeScreen,
};

function ComposeScreen(): ReactNode {
  const letter = useStore(composition);
  return letter && <Composer key={letter.key} letter={letter} />;
}

/** The page would swallow this key, and a button that has the keyboard would be pressed by it. */
function takeSendKey(): () => void {
  return takeShortcut('enter', () => {
    if (isDialogOpen()) return false;
    issue('send');
    return true;
  });
}

function Composer({ letter }: { readonly letter: Composition }): ReactNode {
  const {
    content,
    recipients,
    line = '',
    type = 'normal',
    mail = {},
    original,
  } = useStore(letter.record);
  const notes = useStore(letter.notes);
  const [showsOriginal, setShowsOriginal] = useState(true);
  const saved = useStore(letter.saved);
  const lines = useQuery('lines.list') ?? [];
  const contacts = useQuery('directory.contacts') ?? [];
  const { objection, telex } = useQuery('compose.review', { recipients, line }) ?? {};
  const byMail = recipients.some(({ number }) => namesMail(number));
  const onlyMail = byMail && recipients.every(({ number }) => namesMail(number));
  const [first] = useState(letter.record.get);
  const [dialog, setDialog] = useState<'later' | 'type'>();
  const [doubt, setDoubt] = useState<{ numbers: readonly string[]; sendAt: number | undefined }>();
  const { problem, attempt, forget } = useAttempts();
  const closeDialog = (): void => setDialog(undefined);
  useEffect(() => () => void letter.keep(), [letter]);

  const queue = async (sendAt?: number): Promise<void> => {
    const result = await letter.send(sendAt);
    if (result === undefined) return;
    show('outbox', result.queued[0]);
    for (const message of result.notes) notify({ message });
  };
  const send = async (sendAt?: number): Promise<void> => {
    const envelope = letter.record.get();
    const review = await request('compose.review', {
      recipients: envelope.recipients,
      line: envelope.line,
    });
    if (review.objection) throw new InputError(review.objection.message);
    if (review.unreached.length === 0) return queue(sendAt);
    closeDialog();
    setDoubt({ numbers: review.unreached, sendAt });
  };
  const sendNow = (): void => {
    // Leaving the box makes a recipient of a number that is still being typed.
    flushSync(() => document.querySelector<HTMLElement>('.recipients input:focus')?.blur());
    void attempt(send);
  };
  const discard = async (): Promise<void> => {
    const id = await letter.save();
    show('inbox');
    if (id !== undefined) await moveToTrash([id]);
  };
  const change: Composition['change'] = (changes) => {
    forget();
    letter.change(changes);
  };
  useCommand('send', sendNow);
  useEffect(takeSendKey, []);
  useCommand('trash', () => void discard());

  return (
    <div className="screen">
      <header className="bar">
        <h1>Letter</h1>
        {type !== 'normal' && <Badge>{unusualType(type)}</Badge>}
        {saved && <span className="note truncate">Saved in Drafts</span>}
        <div className="row push">
          {!telex?.only && !onlyMail && (
            <Estimate content={content} line={recipients[0]?.line ?? line} />
          )}
          <div className="row compose-tools">
            {original !== undefined && (
              <IconButton
                icon={PanelRight}
                label="Show the original"
                aria-pressed={showsOriginal}
                onPress={() => setShowsOriginal(!showsOriginal)}
              />
            )}
            <IconButton
              icon={FolderOpen}
              label="Open a file"
              onPress={() => void request('compose.chooseFile')}
            />
            <IconButton icon={Tag} label="Type of document" onPress={() => setDialog('type')} />
            <IconButton icon={Trash2} label="Discard" onPress={() => void discard()} />
            <IconButton icon={Clock} label="Send later" onPress={() => setDialog('later')} />
          </div>
          <Button variant="primary" icon={Send} onPress={sendNow}>
            Send
          </Button>
        </div>
      </header>
      <div className="envelope">
        <Recipients
          recipients={recipients}
          contacts={contacts}
          letterLine={line}
          onTab={() =>
            document.querySelector<HTMLElement>('.mail-fields input, .editor-text')?.focus()
          }
          onChange={(changed) => change({ recipients: changed })}
        />
        {!onlyMail && (
          <Select
            label="Line"
            value={line}
            options={lines.map(({ name, simulated }) => ({
              value: name,
              label: simulated ? `${name} (simulated)` : name,
            }))}
            onChange={(chosen) => change({ line: chosen })}
          />
        )}
        {byMail && <MailFields mail={mail} onChange={(changed) => change({ mail: changed })} />}
        {objection && (
          <ObjectionBanner
            {...objection}
            refused={problem === objection.message}
            onMended={forget}
          />
        )}
        {problem && problem !== objection?.message && <Banner tone="problem">{problem}</Banner>}
        {notes.length > 0 && (
          <Banner
            actions={
              <IconButton icon={X} label="Dismiss the notes" onPress={() => letter.notes.set([])} />
            }
          >
            <div className="letter-notes" tabIndex={0} role="group" aria-label="Notes">
              {notes.map((note) => (
                <p key={note}>{note}</p>
              ))}
            </div>
          </Banner>
        )}
      </div>
      <div className="compose-body">
        <div className="compose-letter">
          <PageEditor
            initial={first.content}
            caret={letter.caret}
            carrier={telex?.only ? 'Telex' : 'Teletex'}
            autoFocus={first.recipients.length > 0}
            onChange={(changed) => change({ content: changed })}
          />
          {telex && (
            <TelexPreview content={content} answerback={telex.answerback} namesLoss={!telex.only} />
          )}
        </div>
        {original !== undefined && showsOriginal && (
          <Original id={original} onClose={() => setShowsOriginal(false)} />
        )}
      </div>

      <Paperwork letter={letter} />
      {doubt && (
        <PracticeQuestion
          numbers={doubt.numbers}
          hasOwnLine={lines.some(({ simulated }) => !simulated)}
          onSend={() => queue(doubt.sendAt)}
          onClose={() => setDoubt(undefined)}
        />
      )}
      {dialog === 'later' && <SendLaterDialog onSend={send} onClose={closeDialog} />}
      {dialog === 'type' && <TypeDialog type={type} onChange={change} onClose={closeDialog} />}
    </div>
  );
}
