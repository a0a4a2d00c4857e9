import { notALine, splitUrl } from '../address';
import type { AddressField, LineKind } from '../kind';
import { onPort, portSettings } from '../modem-access';
import { serialPort } from './port';

const PORT_FIELD: AddressField = {
  label: 'Port',
  help: 'type its name, such as COM3 or /dev/ttyACM0. Windows does not list USB modems.',
  missing: 'Choose a port, or type its name.',
  listsPorts: true,
};

/** A serial port of this computer. */
export const SERIAL: LineKind = {
  ...onPort((settings, clock) => serialPort(pathOf(settings.url), portSettings(settings), clock)),
  schemes: ['serial'],
  form: 'serial:PATH',
  oneCircuit: true,
  locate: (url) => pathOf(url).replace(/^com(?=\d+$)/i, 'COM'),
  attachments: [
    {
      label: 'A modem on this computer',
      detail: 'On a USB or serial port. It dials and answers telephone calls.',
      name: 'Modem',
      prefix: 'serial:',
      settings: { stack: 'lapx' },
      address: PORT_FIELD,
      findsModem: true,
    },
    {
      label: 'A cable, or a modem on a leased line or radio',
      detail: 'A serial port that is always connected to the other end.',
      name: 'Cable',
      prefix: 'serial:',
      settings: { stack: 'lapb', modem: 'none' },
      address: PORT_FIELD,
    },
  ],
};

function pathOf(url: string): string {
  // serialport adds Windows' \\.\ itself.
  const path = splitUrl(url)
    .rest.replace(/^\/\//, '')
    .replace(/^\\\\\.\\/, '');
  if (path !== '') return path;
  throw notALine(url, 'name the port, as in serial:/dev/ttyUSB0 or serial:COM3');
}
