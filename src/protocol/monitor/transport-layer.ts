/** T.70 blocks in words. */
import {
  BLOCK_PARAMETER,
  type Block,
  type BlockParameter,
  type ControlBlock,
  type InvalidBlock,
} from '../t70/wire/block';
import { describeClearCause, describeRejectCause } from '../t70/faults';
import { decodeOptions } from '../t70/wire/options';
import {
  bits,
  briefHex,
  coded,
  countOctets,
  type Field,
  fieldsOf,
  type Layer,
  malformedLayer,
  payload,
  phrase,
} from './layer';
import { BLOCK_LESSONS } from './lessons/teletex';

const BLOCK_NAMES: Record<Block['kind'], readonly [abbreviation: string, words: string]> = {
  request: ['TCR', 'transport connection request'],
  accept: ['TCA', 'transport connection accept'],
  clear: ['TCC', 'transport connection clear'],
  reject: ['TBR', 'transport block reject'],
  data: ['TDT', 'transport data'],
};

export function transportLayer(block: Block | InvalidBlock, octets: Uint8Array): Layer {
  if (block.kind === 'invalid') return malformedLayer('T.70', block.problem, octets);
  const [abbreviation, words] = BLOCK_NAMES[block.kind];
  const at = fieldsOf(octets);
  return {
    name: 'T.70',
    summary: phrase(abbreviation, block.kind !== 'data' && words, details(block)),
    lesson: BLOCK_LESSONS[block.kind],
    octets,
    problem: block.kind === 'clear' || block.kind === 'reject',
    fields: () => [
      at('Length indicator', octets[0] ?? 0, 0),
      bits(at('Type', `${abbreviation}, ${words}`, 1), 0xf0),
      ...blockFields(block, octets),
    ],
  };
}

function details(block: Block): string {
  if (block.kind === 'data') return `${block.end ? 'end' : 'more'}, ${countOctets(block.data)}`;
  if (block.kind === 'reject') return `(${describeRejectCause(block.cause)})`;
  if (block.kind === 'clear') return `(${describeClearCause(block.detail)})`;
  const { blockSize } = decodeOptions(block);
  return blockSize ? `(${blockSize} octets)` : '';
}

function blockFields(block: Block, octets: Uint8Array): Field[] {
  const at = fieldsOf(octets);
  if (block.kind === 'data')
    return [bits(at('End mark', Number(block.end), 2), 0x80), ...payload('User data', block.data)];
  const destination = at('Destination reference', block.destination, 2, 2);
  if (block.kind === 'reject') {
    return [
      destination,
      at('Cause', coded(describeRejectCause(block.cause), block.cause), 4),
      { name: 'Rejected block', value: briefHex(block.rejected), octets: block.rejected },
    ];
  }
  return [
    destination,
    at('Source reference', block.source, 4, 2),
    block.kind === 'clear'
      ? at('Cause', coded(describeClearCause(block.detail), block.detail), 6)
      : at('Service extension', block.detail, 6),
    ...block.parameters.map((parameter) => parameterField(block, parameter)),
  ];
}

function parameterField(block: ControlBlock, parameter: BlockParameter): Field {
  const { code, value: octets } = parameter;
  const options = decodeOptions({ ...block, parameters: [parameter] });
  // On RFC 1006 the extensions are often binary selectors.
  const address = (digits = ''): string => (/^[ -~]+$/.test(digits) ? digits : briefHex(octets));
  switch (code) {
    case BLOCK_PARAMETER.blockSize:
      return { name: 'Block size', value: `${options.blockSize || 'invalid'}`, octets };
    case BLOCK_PARAMETER.callingExtension:
      return { name: 'Calling extension', value: address(options.callingExtension), octets };
    case BLOCK_PARAMETER.calledExtension:
      return { name: 'Called extension', value: address(options.calledExtension), octets };
    case BLOCK_PARAMETER.clearingInformation:
      return { name: 'Clearing information', value: briefHex(octets), octets };
    default:
      return { name: coded('Unknown parameter', code), value: briefHex(octets), octets };
  }
}
