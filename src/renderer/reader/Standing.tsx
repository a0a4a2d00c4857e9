import type { ReactNode } from 'react';
import type { DeliveryStatus, DocumentSummary } from '../../main/mailbox/records';
import { telexNumberIn } from '../../protocol/telex/text/answerback';
import { request } from '../bridge/request';
import { useLive } from '../call/live';
import { Button } from '../ui/Button';
import { Banner } from '../ui/layout';
import { counted, when } from '../ui/words';
import { NoticeBanner } from './NoticeBanner';

interface StandingProps {
  readonly document: DocumentSummary;
  /** The number of its last page. */
  readonly highest: number;
}

/** In words: where a document stands in the outbox, or what a received one lacks. */
export function Standing({ document, highest }: StandingProps): ReactNode {
  const { calls } = useLive();
  const { folder, delivery, direction, discarded, complete, pages } = document;
  const isTelex = telexNumberIn(document.peer) !== undefined;
  const printing = calls.some(({ paper, number }) => paper && number === document.number);
  const share = calls.find(({ sending }) => sending?.document === document.id)?.sent?.share;
  if (folder === 'outbox' && delivery)
    return <Delivery document={document} delivery={delivery} printing={printing} share={share} />;
  if (document.notices) return <NoticeBanner notices={document.notices} />;
  if (folder === 'sent' && document.relay) {
    return (
      <Banner>The gateway has taken every page, and has not yet said what became of them.</Banner>
    );
  }
  if (folder === 'sent' && document.simulated) {
    const machine = isTelex
      ? 'teleprinter gave its answerback after the text'
      : 'correspondent acknowledged every page';
    return <Banner tone="good">Delivered on the practice line: the simulated {machine}.</Banner>;
  }
  if (folder === 'sent' && isTelex) {
    return (
      <Banner tone="good">Delivered: the teleprinter gave its answerback after the text.</Banner>
    );
  }
  if (folder === 'sent') {
    return <Banner tone="good">Delivered: the other terminal acknowledged every page.</Banner>;
  }
  if (direction === 'outgoing') return null;
  if (discarded) {
    const moment = complete ? 'after all of it had come' : 'before its end';
    return <Banner tone="problem">The sender withdrew this document {moment}.</Banner>;
  }
  if (complete) return null;
  if (calls.some(({ receiving }) => receiving?.document === document.id)) {
    return (
      <Banner>
        <strong>Receiving.</strong> {counted(pages, 'page')} so far.
      </Banner>
    );
  }
  const missing = highest - pages;
  return (
    <Banner tone="warning">
      <strong>Incomplete.</strong>{' '}
      {isTelex
        ? 'The call broke off, so the telex may lack its end.'
        : missing > 0
          ? `It lacks ${counted(missing, 'page')} that this station never received.`
          : `The call broke off after ${counted(pages, 'page')}. The rest is added here if the sender calls again.`}
    </Banner>
  );
}

function Delivery(props: {
  document: DocumentSummary;
  delivery: DeliveryStatus;
  printing: boolean;
  /** Unknown while it is dialled, and if the command is sending it. */
  share: number | undefined;
}): ReactNode {
  const { id, pages } = props.document;
  const { state, line, failure, nextTry, attempts, pagesAcknowledged } = props.delivery;
  const progress = `${pagesAcknowledged} of ${counted(pages, 'page')} acknowledged`;
  // A mail goes whole or not at all.
  const isMail = props.document.relay?.by === 'account';
  const act = (name: 'retry' | 'cancel' | 'reflow') => () => void request(`documents.${name}`, id);
  const cancel = <Button onPress={act('cancel')}>Cancel sending</Button>;

  if (state === 'sending' && props.printing) {
    return <Banner actions={cancel}>Sending on {line}, as fast as the teleprinter prints.</Banner>;
  }
  if (state === 'sending' && isMail) return <Banner>Handing it to the mail server.</Banner>;
  if (state === 'sending') {
    return (
      <Banner actions={cancel}>
        Sending on {line}: {progress}
        <progress aria-label="Sent so far" value={props.share ?? pagesAcknowledged / pages} />
      </Banner>
    );
  }
  if (failure === undefined && nextTry !== undefined) {
    const now = <Button onPress={act('retry')}>Send now</Button>;
    return state === 'scheduled' ? (
      <Banner
        actions={
          <>
            {now}
            {cancel}
          </>
        }
      >
        It will go on {line} {when(nextTry)}, if Teletex is running then.
      </Banner>
    ) : (
      <Banner actions={cancel}>Waiting for {line} to be free.</Banner>
    );
  }
  const remedy =
    failure?.code === 'unsupported' ? (
      <Button onPress={act('reflow')}>Reflow to the basic page</Button>
    ) : (
      <Button onPress={act('retry')}>Retry now</Button>
    );
  return (
    <Banner
      tone={nextTry === undefined ? 'problem' : 'warning'}
      actions={
        <>
          {remedy}
          {cancel}
        </>
      }
    >
      {failure?.message}
      <span className="note">
        {isMail
          ? counted(attempts, 'attempt')
          : `${counted(attempts, 'call')} on ${line}, ${progress}`}
        . {nextTry === undefined ? 'It waits for you.' : `Next try ${when(nextTry)}.`}
      </span>
    </Banner>
  );
}
