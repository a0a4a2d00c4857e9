import './reader.css';
import {
  ArchiveRestore,
  Download,
  Forward,
  Mail,
  Pencil,
  Printer,
  Reply,
  Trash2,
  UserPlus,
} from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { OutputOf } from '../../main/desktop/ipc/contract';
import type { Contact } from '../../main/mailbox/records';
import { useCommand } from '../bridge/events';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { editDraft, forward, reply } from '../compose/composition';
import { unusualType } from '../compose/document-types';
import { ContactDialog } from '../directory/ContactDialog';
import { countryOfTerminal } from '../directory/countries';
import { isFromStranger } from '../mailbox/status';
import { Button, IconButton } from '../ui/Button';
import { counted, dotted, fullTime } from '../ui/words';
import { ExportDialog } from './ExportDialog';
import { Parts, usePart } from './Parts';
import { PrintedSheets } from './PrintedSheets';
import { Sheets } from './Sheets';
import { Standing } from './Standing';

type Document = NonNullable<OutputOf<'documents.get'>>;

interface ReaderProps {
  readonly id: number;
  readonly search: string;
  /** The user has not just chosen to read it, so it is left unread if it is. */
  readonly passive: boolean;
  readonly onUnread: () => void;
  readonly onTrash: () => void;
  readonly onRestore: () => void;
}

export function Reader(props: ReaderProps): ReactNode {
  const document = useQuery('documents.get', props.id);
  return document && <OpenDocument {...props} document={document} />;
}

function OpenDocument(props: ReaderProps & { readonly document: Document }): ReactNode {
  const { id, document } = props;
  const { folder, direction } = document;
  const part = usePart(document);
  const pages = part?.pages;
  const [task, setTask] = useState<'export' | 'print' | Contact>();
  const finish = (): void => setTask(undefined);
  const isDraft = folder === 'drafts';
  const isStranger = isFromStranger(document);

  // It is read when it is opened, and again when the rest of it has come.
  const toBeMarked = document.unread && !props.passive;
  useEffect(() => {
    if (toBeMarked) void request('documents.markUnread', { ids: [id], unread: false });
  }, [id, toBeMarked]);

  const addSender = async (): Promise<void> => setTask(await request('directory.senderOf', id));

  useCommand('reply', () => void (isDraft ? editDraft(id) : reply(id)));
  useCommand('forward', () => void forward(id));
  useCommand('add-sender', () => void addSender(), isStranger);
  useCommand('export', () => setTask('export'));
  useCommand('print', () => setTask('print'));

  return (
    <article className="screen" aria-label="Document">
      <div
        className="bar reader-tools"
        onClickCapture={(event) => {
          // These buttons appear where Send was, and must not take the second half of a double click.
          if (folder === 'outbox' && event.detail > 1) event.stopPropagation();
        }}
      >
        {isDraft ? (
          <Button icon={Pencil} onPress={() => void editDraft(id)}>
            Edit
          </Button>
        ) : (
          <Button variant="quiet" icon={Reply} onPress={() => void reply(id)}>
            {direction === 'incoming' ? 'Reply' : 'Write again'}
          </Button>
        )}
        <Button variant="quiet" icon={Forward} onPress={() => void forward(id)}>
          Forward
        </Button>
        <span className="push" />
        {isStranger && (
          <IconButton icon={UserPlus} label="Add to directory" onPress={() => void addSender()} />
        )}
        {folder === 'inbox' && (
          <IconButton icon={Mail} label="Mark as unread" onPress={props.onUnread} />
        )}
        <IconButton icon={Download} label="Export" onPress={() => setTask('export')} />
        <IconButton icon={Printer} label="Print" onPress={() => setTask('print')} />
        {folder === 'trash' ? (
          <Button icon={ArchiveRestore} onPress={props.onRestore}>
            Restore
          </Button>
        ) : (
          <IconButton icon={Trash2} label="Move to trash" onPress={props.onTrash} />
        )}
      </div>
      <header className="reader-heading">
        <Heading document={document} />
        <Standing document={document} highest={part?.highest ?? 0} />
        {part && <Parts {...part} />}
      </header>
      {pages && <Sheets key={pages[0]?.number} pages={pages} search={props.search} />}

      {task === 'export' && <ExportDialog ids={[id]} onClose={finish} />}
      {task === 'print' && pages && <PrintedSheets pages={pages} onDone={finish} />}
      {typeof task === 'object' && <ContactDialog contact={task} isNew onClose={finish} />}
    </article>
  );
}

function Heading({ document }: { readonly document: Document }): ReactNode {
  const { name, peer, number, direction, type } = document;
  const particulars = dotted(
    peer === name ? '' : peer,
    [name, `mailto:${name}`].includes(number) || peer.includes(number) ? '' : number,
    document.simulated ? 'Simulated' : countryOfTerminal(peer),
    counted(document.pages, 'page'),
    unusualType(type),
  );
  return (
    <div>
      <div className="row">
        <h2 className="truncate">
          <span className="muted">{direction === 'incoming' ? 'From' : 'To'}</span>{' '}
          {name || (direction === 'incoming' ? 'an unknown terminal' : 'nobody yet')}
        </h2>
        <span className="note row push">{fullTime(document.time)}</span>
      </div>
      {document.relay?.subject && (
        <p className="truncate" title={document.relay.subject}>
          {document.relay.subject}
        </p>
      )}
      <p className="note">{particulars}</p>
    </div>
  );
}
