/** What each transport block, and each command and response of a session, is for. */
import type { DocumentCommand, DocumentResponse, Pdu } from '../../t62/wire/pdu';
import type { Block } from '../../t70/wire/block';
import type { Lesson } from '../layer';

export const BLOCK_LESSONS: Record<Block['kind'], Lesson> = {
  request: ['Asks for a transport connection, and may propose larger blocks.', 'T.70 §5.2.2'],
  accept: ['Accepts the transport connection, and settles the size of blocks.', 'T.70 §5.2.3'],
  clear: ['Refuses the transport connection, and says why.', 'T.70 §5.2.4'],
  reject: ['Reports a block that was invalid, and quotes it up to the fault.', 'T.70 §5.4'],
  data: ['Carries a piece of a session’s unit; the end mark is on the last piece.', 'T.70 §5.3'],
};

const session = (sentence: string): Lesson => [sentence, 'T.62 §3.2'];
const document = (sentence: string): Lesson => [sentence, 'T.62 §3.4'];

export const SESSION_LESSONS: Record<(Pdu | DocumentCommand | DocumentResponse)['kind'], Lesson> = {
  'session-start': session('Opens the session: the caller says who it is and what it can do.'),
  'session-accept': session('Accepts the session: the called terminal says who it is.'),
  'session-refuse': session('Refuses the session, as when the terminal’s memory is full.'),
  'session-end': session('Asks to end the session in good order.'),
  'end-accept': session('Agrees to end the session.'),
  'session-abort': session('Breaks the session off at once.'),
  'abort-accept': session('Confirms that the session is broken off.'),
  'change-control': session('Gives the other terminal the right to send documents.'),
  'control-accept': session('Takes over the right to send documents.'),
  command: session('Carries a document command from the terminal that sends.'),
  response: session('Carries a response from the terminal that receives, or asks for the turn.'),
  'document-start': document('Begins a document, and gives it a number.'),
  'document-continue': document('Takes up a broken-off document after a page that had arrived.'),
  text: document('Carries text of the current page.'),
  'page-boundary': document('Ends a page with a checkpoint, which the receiver must answer.'),
  'document-end': document('Ends the last page, and with it the document.'),
  resynchronize: document('Interrupts the document; the pages that were accepted are kept.'),
  discard: document('Gives the document up, and lets the receiver drop all of it.'),
  'capability-list': document('Asks whether the receiver has the options that a document needs.'),
  'page-accept': document('Takes responsibility for the page, which need never be sent again.'),
  'page-refuse': document('Does not take the page, so the sender must interrupt the document.'),
  'document-accept': document('Takes responsibility for the whole document: it is delivered.'),
  'resynchronize-accept': document('Confirms that the document is interrupted.'),
  'discard-accept': document('Confirms that the document is given up.'),
  'capability-answer': document('Says which of the options the receiver has.'),
  'general-reject': document('Reports a command that was malformed or out of place.'),
};

export const TEXT_LESSON: Lesson = [
  'The page’s text, in which an accent is an octet of its own before its letter.',
  'T.61 §4',
];
