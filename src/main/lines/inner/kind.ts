import { InputError } from '../../../protocol/core/fault';
import type { LineKind } from '../kind';

/** Between the exchange and a gateway on one of its ports. Each is handed its end of `innerLine`. */
export const INNER_LINE: LineKind = {
  schemes: ['gateway'],
  attachments: [],
  parameters: {},
  modems: ['none'],
  profile: 'xot',
  bringsProfile: true,
  oneCircuit: false,
  locate: (url) => url,
  open() {
    throw new InputError('This line is inside an exchange: run the exchange to use it.');
  },
};
