/** The five transport blocks of T.70 §5.5, and the syntax rules of Annex B (Table B-4, E5). */
import { bigEndian, concat, hexOctet } from '../../core/octets';

/** Both sizes include the block's header (§5.3.2). */
export const BASIC_BLOCK_SIZE = 128;
export const LARGEST_BLOCK_SIZE = 2048;
export const DATA_HEADER_SIZE = 3;

/** Octet 2. These are X.224 class 0's, with which T.70 declares itself compatible. */
const BLOCK_TYPE = { request: 0xe0, accept: 0xd0, clear: 0x80, reject: 0x70, data: 0xf0 } as const;

export const BLOCK_PARAMETER = {
  blockSize: 0xc0,
  callingExtension: 0xc1,
  calledExtension: 0xc2,
  clearingInformation: 0xe0,
  /** In TBR only. */
  rejectedBlock: 0xc1,
} as const;

export const CLEAR_CAUSE = { unspecified: 0, busy: 1, outOfOrder: 2, addressUnknown: 3 } as const;
export const REJECT_CAUSE = { unspecified: 0, notImplemented: 1, block: 2, parameter: 3 } as const;

const END_MARK = 0x80;
const LONGEST_INDICATOR = 127;
/** Where the parameters begin: in TBR, and in the other control blocks. */
const REJECT_HEADER_SIZE = 5;
const CONTROL_HEADER_SIZE = 7;
const LONGEST_QUOTATION = LONGEST_INDICATOR - 6;

export interface BlockParameter {
  readonly code: number;
  readonly value: Uint8Array;
}

/** TCR, TCA and TCC share a layout. TCR's destination reference is 0. */
export interface ControlBlock {
  readonly kind: 'request' | 'accept' | 'clear';
  readonly destination: number;
  readonly source: number;
  /** Octet 7: TCC's cause; in the others the service extension, 0 in the basic service. */
  readonly detail: number;
  readonly parameters: readonly BlockParameter[];
}

/** TBR */
export interface RejectBlock {
  readonly kind: 'reject';
  readonly destination: number;
  readonly cause: number;
  /** The rejected block, up to and including the faulty octet (§5.5.7.2). */
  readonly rejected: Uint8Array;
}

/** TDT */
export interface DataBlock {
  readonly kind: 'data';
  /** This block ends a service data unit. */
  readonly end: boolean;
  readonly data: Uint8Array;
}

export type Block = ControlBlock | RejectBlock | DataBlock;

export interface InvalidBlock {
  readonly kind: 'invalid';
  readonly problem: string;
  readonly cause: number;
  /** The faulty octet, counted from 1 as T.70 does. */
  readonly octet: number;
}

export function invalidBlock(
  problem: string,
  octet: number,
  cause: number = REJECT_CAUSE.block,
): InvalidBlock {
  return { kind: 'invalid', problem, cause, octet };
}

export function encodeBlock(block: Block): Uint8Array {
  const type = BLOCK_TYPE[block.kind];
  if (block.kind === 'data') return concat([[2, type, block.end ? END_MARK : 0], block.data]);
  const header = concat([[type], bigEndian(block.destination, 2), ...controlFields(block)]);
  return concat([[header.length], header]);
}

function controlFields(block: ControlBlock | RejectBlock): ArrayLike<number>[] {
  if (block.kind === 'reject') {
    const value = block.rejected.subarray(0, LONGEST_QUOTATION);
    return [[block.cause], encodeParameter({ code: BLOCK_PARAMETER.rejectedBlock, value })];
  }
  return [bigEndian(block.source, 2), [block.detail], ...block.parameters.map(encodeParameter)];
}

function encodeParameter({ code, value }: BlockParameter): Uint8Array {
  return concat([[code, value.length], value]);
}

export function decodeBlock(octets: Uint8Array): Block | InvalidBlock {
  const [indicator, type] = octets;
  if (indicator === undefined || type === undefined) return invalidBlock('a block too short', 1);
  if (type === BLOCK_TYPE.data) return decodeData(octets);
  const kind = controlKind(type);
  if (kind === undefined) return invalidBlock(`unknown block type ${hexOctet(type)}`, 2); // 1.6
  // Rules 1.1.1, 1.2.1, 1.3.1 and 1.4.1
  const least = kind === 'reject' ? 7 : 6;
  if (indicator !== octets.length - 1 || indicator > LONGEST_INDICATOR || indicator < least) {
    return invalidBlock('a wrong length indicator', 1);
  }
  return kind === 'reject' ? decodeReject(octets) : decodeControl(kind, octets);
}

/** Even an invalid TBR is never answered by a TBR (§5.4.1, Note 1). */
export function claimsToBeReject(octets: Uint8Array): boolean {
  return octets[1] === BLOCK_TYPE.reject;
}

function controlKind(type: number): Exclude<Block['kind'], 'data'> | undefined {
  if ((type & 0xf0) === BLOCK_TYPE.request) return 'request';
  return (['accept', 'clear', 'reject'] as const).find((kind) => BLOCK_TYPE[kind] === type);
}

function decodeData(octets: Uint8Array): DataBlock | InvalidBlock {
  const [indicator, , mark] = octets;
  if (indicator !== 2 || mark === undefined) return invalidBlock('a wrong length indicator', 1);
  return { kind: 'data', end: (mark & END_MARK) !== 0, data: octets.subarray(DATA_HEADER_SIZE) };
}

function decodeControl(kind: ControlBlock['kind'], octets: Uint8Array): Block | InvalidBlock {
  const { parameters, end } = decodeParameters(octets, CONTROL_HEADER_SIZE);
  // Rules 1.2.6 and 1.3.4. What is wrong in the parameters of a TCR is overlooked (§5.4.1).
  if (end !== octets.length && kind !== 'request') {
    return invalidBlock('a parameter longer than its block', end + 2, REJECT_CAUSE.parameter);
  }
  const view = new DataView(octets.buffer, octets.byteOffset, octets.length);
  const [destination, source, detail] = [view.getUint16(2), view.getUint16(4), view.getUint8(6)];
  return { kind, destination, source, detail, parameters };
}

function decodeReject(octets: Uint8Array): RejectBlock | InvalidBlock {
  const { parameters, end } = decodeParameters(octets, REJECT_HEADER_SIZE);
  const [quotation] = parameters;
  // Rules 1.4.4 and 1.4.5
  if (quotation?.code !== BLOCK_PARAMETER.rejectedBlock || end !== octets.length) {
    return invalidBlock('a TBR that quotes no block', 6, REJECT_CAUSE.parameter);
  }
  const view = new DataView(octets.buffer, octets.byteOffset, octets.length);
  const [destination, cause] = [view.getUint16(2), view.getUint8(4)];
  return { kind: 'reject', destination, cause, rejected: quotation.value };
}

/** The whole parameters from `start` on, and where the last of them ends. */
function decodeParameters(
  octets: Uint8Array,
  start: number,
): { parameters: BlockParameter[]; end: number } {
  const parameters: BlockParameter[] = [];
  for (let at = start; ;) {
    const [code, length] = [octets[at], octets[at + 1]];
    if (code === undefined || length === undefined || at + 2 + length > octets.length) {
      return { parameters, end: at };
    }
    parameters.push({ code, value: octets.subarray(at + 2, at + 2 + length) });
    at += 2 + length;
  }
}
