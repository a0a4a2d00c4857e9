/**
 * The rules of Table B-4, E5 that depend on the connection. wire/block.ts has those that a block
 * breaks by itself. One that breaks either kind reaches the state table as `invalid`.
 */
import { MAXIMUM_UNIT_OCTETS } from './segmenting';
import type { TransportState } from './transport-table';
import {
  BASIC_BLOCK_SIZE,
  type Block,
  DATA_HEADER_SIZE,
  type InvalidBlock,
  invalidBlock,
  REJECT_CAUSE,
} from './wire/block';
import { decodeOptions } from './wire/options';

/** A network connection carries one transport connection, so one reference serves for all. */
export const OWN_REFERENCE = 0x0001;

interface Limits {
  /** The largest block size that a TCA may name, or that a TDT may have. */
  readonly blockSize: number;
  /** How much of the present service data unit has come. */
  readonly octetsOfUnit: number;
}

type Check = (block: Block, limits: Limits) => InvalidBlock | undefined;

const CHECKS: Partial<Record<TransportState, Check>> = {
  'awaiting-request': checkRequest,
  'awaiting-accept': checkAnswer,
  data: checkData,
};

export function validated(
  block: Block | InvalidBlock,
  state: TransportState,
  limits: Limits,
): Block | InvalidBlock {
  return block.kind === 'invalid' ? block : (CHECKS[state]?.(block, limits) ?? block);
}

/** §5.4.1, Note 4 */
function checkRequest(block: Block): InvalidBlock | undefined {
  if (block.kind !== 'request') return undefined;
  const { blockSize = BASIC_BLOCK_SIZE } = decodeOptions(block);
  return blockSize < BASIC_BLOCK_SIZE ? invalidBlock('a block size below 128', 1) : undefined;
}

/** A TBR's reference is not checked, as it may be 0 (action A23). */
function checkAnswer(block: Block, limits: Limits): InvalidBlock | undefined {
  if (block.kind !== 'accept' && block.kind !== 'clear') return undefined;
  if (block.destination !== OWN_REFERENCE) return invalidBlock('a wrong reference', 4); // 1.2.3, 1.3.3
  if (block.kind === 'clear') return undefined;
  if (block.detail !== 0) return invalidBlock('a class other than 0', 7); // 1.2.4
  const { blockSize = BASIC_BLOCK_SIZE } = decodeOptions(block);
  const offered = blockSize >= BASIC_BLOCK_SIZE && blockSize <= limits.blockSize;
  return offered ? undefined : invalidBlock('a block size that was not offered', 1); // 1.2.5
}

function checkData(block: Block, { blockSize, octetsOfUnit }: Limits): InvalidBlock | undefined {
  if (block.kind !== 'data') return undefined;
  const { length } = block.data;
  if (DATA_HEADER_SIZE + length > blockSize) {
    return invalidBlock('a block longer than agreed', DATA_HEADER_SIZE); // 1.5.3
  }
  if (length === 0 && (!block.end || octetsOfUnit === 0)) {
    return invalidBlock('an empty block', DATA_HEADER_SIZE); // 1.5.2, 2.6, 2.7
  }
  if (octetsOfUnit + length > MAXIMUM_UNIT_OCTETS) {
    const problem = 'a data unit of more than 1 MiB';
    return invalidBlock(problem, DATA_HEADER_SIZE, REJECT_CAUSE.notImplemented);
  }
  return undefined;
}
