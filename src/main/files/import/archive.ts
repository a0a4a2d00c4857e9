/** The parts of a .docx or .odt file, unpacked one at a time within one limit. */
import { type UnzipFileInfo, unzipSync } from 'fflate';
import { InputError } from '../../../protocol/core/fault';
import { MAXIMUM_FILE_OCTETS } from '../formats';
import { damagedDocument, parseXml, type XmlElement } from './xml';

/** An archive inside another draws on the same allowance. */
export interface UnpackingAllowance {
  octets: number;
}

export class Archive {
  readonly names = new Set<string>();

  constructor(
    private readonly octets: Uint8Array,
    readonly allowance: UnpackingAllowance = { octets: MAXIMUM_FILE_OCTETS },
  ) {
    this.unzip(({ name }) => !this.names.add(name));
  }

  part(wanted: string): Uint8Array | undefined {
    if (!this.names.has(wanted)) return undefined;
    const { allowance } = this;
    // Each search of the directory counts too, or many parts would make it quadratic.
    allowance.octets -= this.names.size;
    // fflate inflates into a buffer of the stated size, so a false size gains nothing.
    const parts = this.unzip(
      ({ name, originalSize }) => name === wanted && (allowance.octets -= originalSize) >= 0,
    );
    if (allowance.octets >= 0) return parts[wanted];
    throw new InputError(
      `Its text unpacks to more than ${MAXIMUM_FILE_OCTETS >> 20} MiB, the limit: split it.`,
    );
  }

  /** The root element of a part, if the file has that part. */
  xml(name: string, mixed = false): XmlElement | undefined {
    const part = this.part(name);
    return part && parseXml(part, mixed);
  }

  private unzip(filter: (part: UnzipFileInfo) => boolean): Record<string, Uint8Array> {
    try {
      return unzipSync(this.octets, { filter });
    } catch {
      throw damagedDocument();
    }
  }
}
