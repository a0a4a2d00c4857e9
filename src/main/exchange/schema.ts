/** The shape of the exchange's configuration. Every value arrives as text, so `0234` keeps its zero. */
import { z } from 'zod';
import { REDIRECTIONS } from '../../protocol/exchange/plan';
import { HIGHEST_CHANNEL } from '../../protocol/x25/wire/packet';
import { LONGEST_ADDRESS } from '../../protocol/x25/wire/x121';

export const DEFAULT_ROUTE = 'default';

const NAME = '[A-Za-z][\\w-]{0,39}';
const DIGITS = `\\d{1,${LONGEST_ADDRESS}}`;

function text(pattern: string, form: string): z.ZodString {
  const error = `must be ${form}`;
  return z.string({ error }).regex(new RegExp(`^(?:${pattern})$`), { error });
}

function whole(lowest: number, highest: number): z.ZodType<number> {
  const error = `must be a whole number from ${lowest} to ${highest}`;
  const inRange = (value: string): boolean =>
    /^\d+$/.test(value) && +value >= lowest && +value <= highest;
  return z.string({ error }).refine(inRange, { error }).transform(Number);
}

/** One item may stand for a list of one. */
function list<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z.preprocess(
    (value): unknown => (Array.isArray(value) ? value : [value]),
    z.array(item).min(1, { error: 'must not be empty' }),
  );
}

function choice<const Choices extends readonly string[]>(
  choices: Choices,
): z.ZodType<Choices[number]> {
  const meant = (value: unknown): unknown =>
    choices.find((each) => typeof value === 'string' && each.toLowerCase() === value.toLowerCase());
  return z.preprocess(meant, z.enum(choices, { error: `must be one of ${choices.join(', ')}` }));
}

/** Names what is allowed when a key is not. */
function fields<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const known = Object.keys(shape).join(', ');
  return z.strictObject(shape, {
    error: ({ code }) =>
      code === 'unrecognized_keys'
        ? `is not known here: use ${known}`
        : `must hold some of ${known}`,
  });
}

function table<Value>(key: z.ZodString, value: z.ZodType<Value>): z.ZodType<Record<string, Value>> {
  return z.record(key, value, {
    error: (issue) =>
      issue.code === 'invalid_key'
        ? issue.issues[0]?.message
        : 'must hold lines of the form "name: value"',
  });
}

const yesOrNo = z.stringbool({ error: 'must be true or false' });
const address = text(DIGITS, `a number of up to ${LONGEST_ADDRESS} digits`);
const portName = text(NAME, 'the name of a port: a letter, then letters, digits or dashes');
const url = text('.+', 'a line, such as xot://localhost:1998 or serial:/dev/ttyUSB0');
const file = text('.+', 'the name of a file');

const gateway = fields({
  id: text('.+', 'an identifier, such as 2342-1000=GATE').optional(),
  subscribers: list(address).optional(),
  mailboxes: list(address).optional(),
  hourlyLimit: whole(1, 1_000_000).optional(),
  holdDays: whole(1, 3650).optional(),
  telex: text('.+', 'a line, such as itelex://HOST').optional(),
  telexListen: text('.+', 'a line, such as itelex://0.0.0.0:134').optional(),
  telexLine: table(z.string(), z.string({ error: 'must be a single value' })).optional(),
  smtp: text('.+', 'a server, such as smtps://USER@HOST').optional(),
  imap: text('.+', 'a server, such as imaps://USER@HOST').optional(),
  mailFrom: text('.+', 'a mail address').optional(),
  smtpListen: text('.+', 'an address, such as smtp://localhost:2526').optional(),
  smtpAllow: text('.+', 'addresses, such as "192.0.2.7,10.0.0.0/8"').optional(),
  smtpCertificate: file.optional(),
  mailAuthority: file.optional(),
});

const port = fields({
  listen: list(url).optional(),
  connect: list(url).optional(),
  dial: url.optional(),
  host: text('.+', 'a service, such as tcp://localhost:2323').optional(),
  x3: text('.+', 'X.3 parameters, such as "2:0,3:126"').optional(),
  gateway: gateway.optional(),
  number: text('.+', 'a telephone number').optional(),
  line: table(z.string(), z.string({ error: 'must be a single value' })).optional(),
  responseMode: choice(['normal', 'asynchronous']).optional(),
  trunk: yesOrNo.optional(),
  address: address.optional(),
  directCall: address.optional(),
  maximumCalls: whole(1, 100_000).optional(),
  maximumQueuedOctets: whole(4096, 2 ** 31).optional(),
  barred: choice(['incoming', 'outgoing']).optional(),
  groups: list(whole(0, 9999)).optional(),
  incomingAccess: yesOrNo.optional(),
  outgoingAccess: yesOrNo.optional(),
  acceptReverseCharging: yesOrNo.optional(),
  acceptFastSelect: yesOrNo.optional(),
  chargingInformation: yesOrNo.optional(),
  redirect: fields({
    to: address,
    when: list(choice(REDIRECTIONS)).default(['always']),
  }).optional(),
});

const circuitEnd = fields({ port: portName, channel: whole(1, HIGHEST_CHANNEL) });

export const SCHEMA = fields({
  network: text('\\d{4}', 'a DNIC of four digits').optional(),
  log: file.optional(),
  capture: file.optional(),
  ports: table(portName, port),
  routes: table(
    text(`${DIGITS}|${DEFAULT_ROUTE}`, `digits, or "${DEFAULT_ROUTE}"`),
    list(portName),
  ).optional(),
  huntGroups: table(address, list(portName)).optional(),
  circuits: z
    .array(z.tuple([circuitEnd, circuitEnd], { error: 'must be a list of two ends' }), {
      error: 'must be a list',
    })
    .optional(),
});

export type Described = z.output<typeof SCHEMA>;
export type DescribedPort = z.output<typeof port>;
