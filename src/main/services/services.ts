/** The services. The outbox, the switchboard, the journal and the monitor name none of them. */
import { InputError } from '../../protocol/core/fault';
import { printable } from '../../protocol/core/octets';
import { kindOf } from '../lines/kinds';
import { lineName, type LineChoice, type Recipient } from '../mailbox/records';
import type { Couriers } from '../outbox/courier';
import { MAIL } from './account/mail';
import { PAD } from './pad/pad';
import type { Sending, Service, ServiceContext } from './service';
import { TELETEX } from './teletex/teletex';
import { TELEWRITING } from './telewriting/telewriting';
import { TELEX } from './telex/telex';
import { VIDEOTEX } from './videotex/videotex';

const SERVICES: readonly Service[] = [TELETEX, TELEX, MAIL, VIDEOTEX, PAD, TELEWRITING];

/** What was stored with no name is Teletex. A name from a later release gives nothing. */
export function serviceNamed(name = TELETEX.name): Service | undefined {
  return SERVICES.find((service) => service.name === name);
}

export function serviceTitle(name: string | undefined): string {
  return serviceNamed(name)?.title ?? name ?? '';
}

/** The service that answers on a line, and takes the addresses that no other claims. */
export function serviceOn(line: LineChoice | undefined): Service {
  return serviceNamed(line && kindOf(line.settings.url).service) ?? TELETEX;
}

/** The recipient with its parts checked by its service. `line` is its line, if known. */
export function checkRecipient(recipient: Recipient, line?: LineChoice): Recipient {
  return sendingOf(serviceFor(recipient.number, line)).checkRecipient(recipient, line);
}

/** The services as the outbox sees them. */
export function couriersFor(context: ServiceContext): Couriers {
  return {
    ownLine: (address) => serviceFor(address, undefined).sending?.line,
    address(recipient, line) {
      const service = serviceFor(recipient.number, line);
      const { number, dial = number, mnemonic } = checkRecipient(recipient, line);
      const destination = { service: service.name, number, dial, line };
      sendingOf(service).checkDestination(destination, context);
      return { destination, mnemonic };
    },
    courierFor(destination) {
      const service = serviceNamed(destination.service);
      if (service?.sending === undefined) return undefined;
      const { sending } = service;
      return {
        service,
        addressKey: sending.addressKey?.(destination),
        check: () => {
          checkLine(service, destination.number, destination.line);
          sending.checkDestination(destination, context);
        },
        deliver: (call, claimed) => sending.deliver(context, call, destination, claimed),
      };
    },
  };
}

export function serviceFor(address: string, line: LineChoice | undefined): Service {
  return SERVICES.find(({ sending }) => sending?.owns?.(address)) ?? serviceOn(line);
}

function sendingOf({ sending, title }: Service): Sending {
  if (sending !== undefined) return sending;
  throw new InputError(`${title} takes no documents: choose another line.`);
}

function checkLine(service: Service, address: string, line: LineChoice): void {
  if (serviceFor(address, line) === service) return;
  throw new InputError(
    `${printable(lineName(line))} is no line for ${service.title}, by which this was to go: choose another.`,
  );
}
