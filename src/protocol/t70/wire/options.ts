/** The optional functions that TCR and TCA negotiate: block size and extended addressing. */
import { latin1Octets, latin1Text } from '../../core/octets';
import { BLOCK_PARAMETER, type BlockParameter, type ControlBlock } from './block';

export interface TransportOptions {
  /** A power of two, the header included (§5.5.4.3). */
  readonly blockSize?: number | undefined;
  readonly callingExtension?: string | undefined;
  readonly calledExtension?: string | undefined;
}

export function encodeOptions(options: TransportOptions): BlockParameter[] {
  const { blockSize } = options;
  const parameters: BlockParameter[] = [];
  if (blockSize !== undefined) {
    const value = Uint8Array.of(Math.log2(blockSize));
    parameters.push({ code: BLOCK_PARAMETER.blockSize, value });
  }
  for (const name of ['callingExtension', 'calledExtension'] as const) {
    const digits = options[name];
    if (digits) parameters.push({ code: BLOCK_PARAMETER[name], value: latin1Octets(digits) });
  }
  return parameters;
}

/** Parameters may come in any order. A block size that is not one octet long reads as NaN. */
export function decodeOptions({ parameters }: Pick<ControlBlock, 'parameters'>): TransportOptions {
  const read = <Value>(code: number, decode: (value: Uint8Array) => Value): Value | undefined => {
    const parameter = parameters.find((candidate) => candidate.code === code);
    return parameter && decode(parameter.value);
  };
  return {
    blockSize: read(BLOCK_PARAMETER.blockSize, decodeBlockSize),
    callingExtension: read(BLOCK_PARAMETER.callingExtension, decodeExtension),
    calledExtension: read(BLOCK_PARAMETER.calledExtension, decodeExtension),
  };
}

function decodeBlockSize([exponent, ...rest]: Uint8Array): number {
  return exponent === undefined || rest.length > 0 ? NaN : 2 ** exponent;
}

/** Bit 8 means nothing to the transport layer (§5.5.4.2). */
function decodeExtension(value: Uint8Array): string {
  return latin1Text(value.map((octet) => octet & 0x7f));
}
