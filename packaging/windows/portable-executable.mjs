/** Reads what a Windows program or DLL imports, from its Portable Executable headers. */
import { readFileSync } from 'node:fs';

const X64 = 0x8664;
const PE32_PLUS = 0x20b;
const SECTION_SIZE = 40;

/** Each table's place among the data directories, its entries' size, and where each has its name. */
const TABLES = {
  imports: { directory: 1, size: 20, name: 12 },
  delayedImports: { directory: 13, size: 32, name: 4 },
};

/** Returns `{ isX64, imports, delayedImports }`, with the DLLs' names as the file spells them. */
export function readPortableExecutable(path) {
  const file = readFileSync(path);
  const signature = file.length >= 0x40 ? file.readUInt32LE(0x3c) : 0;
  if (file.toString('latin1', signature, signature + 4) !== 'PE\0\0') {
    throw new Error(`${path} is not a Windows program or DLL.`);
  }
  const header = signature + 4;
  const optionalHeader = header + 20;
  const directories = optionalHeader + (file.readUInt16LE(optionalHeader) === PE32_PLUS ? 112 : 96);
  const sections = Array.from({ length: file.readUInt16LE(header + 2) }, (_, index) => {
    const at = optionalHeader + file.readUInt16LE(header + 16) + index * SECTION_SIZE;
    const [address, size, offset] = [12, 16, 20].map((field) => file.readUInt32LE(at + field));
    return { address, size, offset };
  });

  // The tables give addresses in memory, and the sections say where those are in the file.
  const offsetOf = (wanted) => {
    const section = sections.find(
      ({ address, size }) => wanted >= address && wanted < address + size,
    );
    if (!section) throw new Error(`${path} is damaged: its imports lie outside it.`);
    return section.offset + wanted - section.address;
  };

  const namesIn = ({ directory, size, name }) => {
    const table = file.readUInt32LE(directories + 8 * directory);
    if (table === 0) return [];
    const names = [];
    for (let entry = offsetOf(table); file.readUInt32LE(entry + name) !== 0; entry += size) {
      const start = offsetOf(file.readUInt32LE(entry + name));
      names.push(file.toString('latin1', start, file.indexOf(0, start)));
    }
    return names;
  };

  return {
    isX64: file.readUInt16LE(header) === X64,
    imports: namesIn(TABLES.imports),
    delayedImports: namesIn(TABLES.delayedImports),
  };
}
