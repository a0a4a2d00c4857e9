import type { Command } from 'commander';
import { runs, withExamples } from './common';

export function defineDecode(program: Command): void {
  const decode = program
    .command('decode')
    .description('show the frames of a capture, with every layer by its Teletex name')
    .argument(
      '<capture>',
      'pcap or pcapng, with LAPB frames, XOT or RFC 1006; or a WAV file of a call',
    )
    .option('-v, --verbose', 'show every field and its octets')
    .option('--idle', 'show the idle turns of a half-duplex line too')
    .option('--json', 'print every field as JSON');
  withExamples(decode, 'decode call.pcapng', 'decode call.pcapng --verbose', 'decode tape.wav');
  runs(decode, async () => (await import('../commands/decode')).decode);
}
