import { Network } from '../../support/network';

/** Subscribers a, b and c have the addresses 101, 102 and 103, and what else is given for each. */
export function subscribers({ a = '', b = '', c = '', ports = '', rest = '' } = {}) {
  const port = (name, address, more) =>
    `  ${name}: { listen: "tcp://${name}:1", line: { stack: pspdn }, address: ${address}, ${more} }`;
  const network = new Network();
  const lines = [port('a', 101, a), port('b', 102, b), port('c', 103, c), `  ${ports}`];
  const exchange = network.exchange(`ports:\n${lines.join('\n')}\n${rest}`);
  const call = (from, called, fields = {}) => {
    const user = from.place({ called, ...fields });
    network.settle();
    return user;
  };
  return { network, exchange, call, plug: (name) => network.dte(`tcp://${name}:1`) };
}

export const outcome = (user) =>
  user.answer ? 'connected' : [user.clearing.cause, user.clearing.diagnostic];
