/** The form in which a line is set up. The main process says in what ways one can be attached. */
import type { OutputOf } from '../../main/desktop/ipc/contract';
import type { LineSettings, SavedLine } from '../../main/mailbox/records';

export type AttachmentView = OutputOf<'lines.attachments'>[number];

/** Every setting as text. One that is empty is left to its default. */
export type FormValues = Readonly<Partial<Record<string, string>>>;

export interface LineForm {
  readonly attachment: AttachmentView;
  /** What follows the attachment's prefix. */
  readonly address: string;
  readonly values: FormValues;
  readonly name: string;
  readonly answers: boolean;
  /** As typed just now. */
  readonly password?: string;
}

export interface StepProps {
  readonly form: LineForm;
  readonly onChange: (changes: Partial<LineForm>) => void;
}

/** Such a line answers by listening at its address, which is seldom what a caller's line should do. */
export function listens({ attachment, values }: LineForm): boolean {
  return attachment.listensWith.includes(values.modem ?? '');
}

export function newForm(attachment: AttachmentView): LineForm {
  const { settings: values, name } = attachment;
  const form = { attachment, address: attachment.address.fixed ?? '', values, name, answers: true };
  return { ...form, answers: attachment.answering?.usual ?? !listens(form) };
}

/** Of the attachments of its kind, the one that has its address or its modem, else the one with the longest prefix. */
export function formOf(
  { name, answers, settings }: SavedLine,
  attachments: readonly AttachmentView[],
): LineForm | undefined {
  const { url = '', ...values } = asText(settings);
  const ofKind = attachments.filter((each) => url.trim().toLowerCase().startsWith(schemeOf(each)));
  const closest = ofKind.filter(({ prefix }) => url.trim().toLowerCase().startsWith(prefix));
  closest.sort((one, other) => other.prefix.length - one.prefix.length);
  const address = url.trim().replace(/^\w+:(\/\/)?/, '');
  const attachment =
    ofKind.find(
      (each) => each.address.fixed === address || each.settings.modem === settings.modem,
    ) ??
    closest[0] ??
    ofKind[0];
  return attachment && { attachment, address, values, name, answers };
}

/** The framing follows from certain values, unless it is chosen after them. */
export function withValue(
  { attachment, values }: Pick<LineForm, 'attachment' | 'values'>,
  name: string,
  value: string,
): FormValues {
  return { ...values, ...(attachment.framedBy.includes(name) && { framing: '' }), [name]: value };
}

export function asText(settings: LineSettings): Record<string, string> {
  return Object.fromEntries(Object.entries(settings).map(([key, value]) => [key, String(value)]));
}

export function urlOf({ attachment, address }: Pick<LineForm, 'attachment' | 'address'>): string {
  const typed = address.trim();
  return typed.startsWith(schemeOf(attachment)) ? typed : attachment.prefix + typed;
}

export function settingsOf(form: LineForm): Record<string, string> {
  const given = Object.entries(form.values).filter((entry): entry is [string, string] =>
    Boolean(entry[1]),
  );
  return { ...Object.fromEntries(given), url: urlOf(form) };
}

/** With its colon. */
function schemeOf({ prefix }: AttachmentView): string {
  return prefix.replace(/\/\/$/, '');
}
