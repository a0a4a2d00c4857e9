import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { app } from 'electron';
import { z } from 'zod';
import example from '../../../../examples/exchange.yaml?raw';
import { InputError } from '../../../protocol/core/fault';
import type { SwitchedCallRecord } from '../../../protocol/exchange/views';
import type { Configuration } from '../../exchange/check';
import type { ExchangeEvent, ExchangeService } from '../../exchange/service';
import { gatewaysIn } from '../../station/exchange-gateways';
import { whyFileFailed } from '../../system-error';
import { feature, procedure } from '../ipc/procedure';
import { replaceFile } from '../replace-file';

const FILE_NAME = 'exchange.yaml';
const LONGEST_TEXT = 1_000_000;
const CALLS_SHOWN = 200;
const ENDED_KEPT = 50;

/** An exchange that runs for as long as the app does, from exchange.yaml in the home folder. */
export const exchange = feature(({ home, station, window, recorder, otherCalls }) => {
  const path = join(home, FILE_NAME);
  let service: ExchangeService | undefined;
  let ended: (SwitchedCallRecord & { readonly time: number })[] = [];
  otherCalls.push(() => Boolean(service?.view(0).totals.live));

  const stop = async (): Promise<void> => {
    const running = service;
    await running?.stop();
    if (service === running) service = undefined;
  };
  const start = async (): Promise<void> => {
    const configuration = await check(readText(path), home);
    const { ExchangeService } = await import('../../exchange/service');
    if (service !== undefined) return;
    ended = [];
    const record = recorder.newSource();
    const told = (event: ExchangeEvent): void => {
      if (event.kind === 'traffic') record(`exchange: ${event.port}`, event.observation);
      else if (event.kind === 'access') recorder.access(`exchange: ${event.port}`, event.event);
      else if (event.kind === 'call-ended') {
        ended = [{ ...event.record, time: Date.now() }, ...ended].slice(0, ENDED_KEPT);
      } else if (event.kind === 'notice' && event.port === undefined) {
        window.send('notice', { message: event.text, tone: 'problem' });
      }
    };
    const { equipment } = station;
    service = new ExchangeService(configuration, told, gatewaysIn(home, equipment), equipment);
    await service.start().catch((error: unknown) => {
      service = undefined;
      throw error;
    });
  };

  app.on('will-quit', (event) => {
    if (service === undefined) return;
    event.preventDefault();
    void stop().finally(() => app.quit());
  });

  return {
    view: procedure(z.undefined(), () => service && { ...service.view(CALLS_SHOWN), ended }),
    start: procedure(z.undefined(), start),
    stop: procedure(z.undefined(), stop),
    configuration: procedure(z.undefined(), () => ({ path, text: readText(path) })),
    /** Takes effect at the next start. */
    configure: procedure(z.string().max(LONGEST_TEXT), async (text) => {
      await check(text, home);
      useFile(path, () => replaceFile(path, text));
    }),
  };
});

async function check(text: string, folder: string): Promise<Configuration> {
  const { parseConfiguration } = await import('../../exchange/configuration');
  const configuration = parseConfiguration(text, { name: FILE_NAME, folder });
  // The window may not name a file to be written.
  if (configuration.log === undefined && configuration.capture === undefined) return configuration;
  throw new InputError(
    'The app writes no log or capture file: leave those out, or run “teletex exchange --config”.',
  );
}

function readText(path: string): string {
  return existsSync(path) ? useFile(path, () => readFileSync(path, 'utf8')) : example;
}

function useFile<Result>(path: string, use: () => Result): Result {
  try {
    return use();
  } catch (error) {
    throw new InputError(`${path} cannot be used: ${whyFileFailed(error)}.`);
  }
}
