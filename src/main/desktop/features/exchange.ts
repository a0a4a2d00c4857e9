import { app } from 'electron';
import { z } from 'zod';
import example from '../../../../examples/exchange.yaml?raw';
import { InputError } from '../../../protocol/core/fault';
import type { SwitchedCallRecord } from '../../../protocol/exchange/views';
import type { Configuration } from '../../exchange/check';
import type { Written } from '../../exchange/rewrite';
import type { ExchangeEvent, ExchangeService } from '../../exchange/service';
import { NEAR_EXCHANGE, NEAR_HOST, OVER_THE_TRUNK } from '../../lines/practice/network-plan';
import { gatewaysIn } from '../../station/exchange-gateways';
import type { PracticeNetwork } from '../../station/practice-network';
import { ExchangeFile } from '../exchange-file';
import { explain } from '../explain';
import { feature, procedure } from '../ipc/procedure';
import { text } from '../ipc/shapes';
import { exchangeName } from '../preferences';

const LONGEST_TEXT = 1_000_000;
const CALLS_SHOWN = 200;
const ENDED_KEPT = 50;

type ExchangeName = z.infer<typeof exchangeName>;

interface Running {
  readonly name: ExchangeName;
  /** The configuration that it was started with. */
  readonly text: string;
  readonly service: ExchangeService;
  readonly network: PracticeNetwork | undefined;
}

const written: z.ZodType<Written, Written> = z.lazy(() =>
  z.union([text, z.array(written).readonly(), z.record(text, written.optional())]),
);

const edit = z.object({
  section: z.enum(['network', 'ports', 'routes', 'huntGroups', 'circuits']),
  name: text.optional(),
  formerName: text.optional(),
  value: written.optional(),
});

/** The user's own exchange, or that of the practice network. One that ran at quitting runs again. */
export const exchange = feature(({ home, station, window, recorder, preferences, otherCalls }) => {
  const files: Record<ExchangeName, ExchangeFile> = {
    own: new ExchangeFile(home, 'exchange.yaml', example),
    practice: new ExchangeFile(home, 'practice-exchange.yaml', NEAR_EXCHANGE),
  };
  let running: Running | undefined;
  let ended: (SwitchedCallRecord & { readonly time: number })[] = [];
  otherCalls.push(() => Boolean(running?.service.view(0).totals.live));

  /** Starting, stopping and saving take turns. */
  let last: Promise<unknown> = Promise.resolve();
  const inTurn = <Result>(work: () => Promise<Result>): Promise<Result> => {
    const turn = last.then(work).finally(() => window.send('changed', undefined));
    last = turn.catch(() => 'Whoever asked is told.');
    return turn;
  };

  const listener = (title: string, keepsCalls: boolean): ((event: ExchangeEvent) => void) => {
    const record = recorder.newSource();
    return (event) => {
      if (event.kind === 'traffic') record(`${title}: ${event.port}`, event.observation);
      else if (event.kind === 'access') recorder.access(`${title}: ${event.port}`, event.event);
      else if (event.kind === 'call-ended') {
        if (keepsCalls)
          ended = [{ ...event.record, time: Date.now() }, ...ended].slice(0, ENDED_KEPT);
      } else if (event.port === undefined)
        window.send('notice', { message: event.text, tone: 'problem' });
    };
  };

  const stop = async (): Promise<void> => {
    await running?.service.stop();
    await running?.network?.stop();
    running = undefined;
  };

  const start = async (name: ExchangeName): Promise<void> => {
    const text = files[name].read();
    const configuration = await files[name].check(text);
    const { ExchangeService } = await import('../../exchange/service');
    const { PracticeNetwork } = await import('../../station/practice-network');
    const { equipment } = station;
    const make = (given: Configuration, near = false): ExchangeService =>
      new ExchangeService(
        given,
        listener(near ? 'Exchange' : 'Exchange 2', near),
        gatewaysIn(home, equipment),
        equipment,
      );
    await stop();
    ended = [];
    const network = name === 'practice' ? new PracticeNetwork(station, make) : undefined;
    running = { name, text, network, service: make(configuration, true) };
    try {
      await network?.start();
      await running.service.start();
      preferences.change({ exchange: name });
    } catch (error) {
      await stop();
      preferences.change({ exchange: undefined });
      throw error;
    }
  };

  const remembered = preferences.current.exchange;
  if (remembered !== undefined) {
    inTurn(() => start(remembered)).catch((error: unknown) => {
      preferences.change({ exchange: undefined });
      const message = `The exchange has not come back. ${explain(error)}`;
      window.send('notice', { message, tone: 'problem', place: { screen: 'exchange' } });
    });
  }

  // The file may have been edited in another program, and a form must not bring back what it held.
  window.native.on('focus', () => window.send('changed', undefined));

  app.on('will-quit', (event) => {
    if (running === undefined) return;
    event.preventDefault();
    void stop().finally(() => app.quit());
  });

  return {
    view: procedure(
      z.undefined(),
      () =>
        running && {
          ...running.service.view(CALLS_SHOWN),
          ended,
          far: running.network?.view(CALLS_SHOWN),
        },
    ),
    /** One that is running is stopped first. */
    start: procedure(exchangeName.default('own'), (name) => inTurn(() => start(name))),
    stop: procedure(z.undefined(), () =>
      inTurn(async () => {
        preferences.change({ exchange: undefined });
        await stop();
      }),
    ),
    /** Of the one that runs, or else of the user's own. `written` is there if nothing is wrong with it. */
    configuration: procedure(z.undefined(), async () => {
      const { writtenIn } = await import('../../exchange/rewrite');
      const { TERMINAL_PARAMETERS } = await import('../../exchange/ports');
      const { name = 'own', text: started } = running ?? {};
      const file = files[name];
      const text = file.read();
      const problem = await file.check(text).then(() => undefined, explain);
      return {
        name,
        text,
        problem,
        path: file.path,
        original: file.original,
        written: problem === undefined ? writtenIn(text) : undefined,
        outdated: started !== undefined && started !== text,
        notForPorts: [...TERMINAL_PARAMETERS],
        toTry: name === 'practice' ? { subscriber: OVER_THE_TRUNK, host: NEAR_HOST } : undefined,
      };
    }),
    /** Both take effect at the next start. */
    configure: procedure(z.string().max(LONGEST_TEXT), (whole) =>
      inTurn(() => files[running?.name ?? 'own'].save(whole)),
    ),
    edit: procedure(edit, (change) =>
      inTurn(async () => {
        const { editConfiguration } = await import('../../exchange/edit');
        const file = files[running?.name ?? 'own'];
        await file.save(editConfiguration(file.read(), change)).catch(withoutPlaces);
      }),
    ),
  };
});

/** A form has no lines and columns. */
function withoutPlaces(error: unknown): never {
  if (!(error instanceof InputError)) throw error;
  throw new InputError(error.message.replace(/^[\w.-]+:\d+:\d+: /gm, ''));
}
