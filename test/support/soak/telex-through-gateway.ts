/** Telexes both ways through a gateway that is killed, on lines that are cut, to a machine that is at times busy. */
import assert from 'node:assert/strict';
import { encloser } from '../../../src/main/services/gateway/via';
import { SimulatedTeleprinter } from '../../../src/protocol/simulation/teleprinter';
import { coded } from '../gateway';
import { TelexWorld } from '../telex-gateway';

const REMARK = 'THIS MESSAGE MAY BE INCOMPLETE';

export function telexThroughGateway({ chance, pick, upTo }) {
  const conditions = { bitsPerSecond: pick(9600, 57_600), delay: pick(1, 40, 200) };
  const world = new TelexWorld({ conditions, hourlyLimit: 1000, redialLimit: 50 });
  const { alpha, gate } = world;
  const [letters, calls] = [[], []];
  const textFor = (label) =>
    Array.from({ length: upTo(4) }, (_, at) => `${label} LINE ${at + 1}.`).join('\n');
  const start = () => (alpha.station.listen(alpha.line), alpha.station.start({ answering: false }));

  const write = () => {
    const label = `LETTER ${letters.length}`;
    const text = textFor(label);
    const enclose = encloser(['telex:55501'], { expect: 'MILL' }, () => {});
    const request = { documents: [coded(text)], recipients: [{ number: '1000' }], line: gate.line };
    letters.push({ label, text, id: alpha.station.queue({ ...request, enclose })[0] });
  };
  const callIn = () =>
    world.dialIn((end) => {
      const label = `CALL ${calls.length}`;
      const machine = new SimulatedTeleprinter(end, { answerback: '55509 BANK D' }, world.clock);
      calls.push({ label, text: textFor(label), machine });
      machine.call(calls.at(-1).text);
    });
  const mishaps = [
    () => world.restart(),
    () => world.restart(),
    () => world.media.forEach((wires) => wires.cut()),
    () => (alpha.crash(), start()),
    () => (world.refusal = world.refusal ? undefined : pick('occ', 'der')),
  ];

  const play = () => {
    alpha.station.start({ answering: false });
    for (let count = upTo(4); count > 0; count--) {
      pick(write, write, callIn)();
      world.settle(upTo(pick(16 * conditions.delay + 4e6 / conditions.bitsPerSecond, 40_000)));
      pick(...mishaps)();
      if (chance(0.5)) world.settle(upTo(30_000));
    }
    world.refusal = undefined;
    const waiting = () => alpha.list('outbox').length + gate.list('outbox').length;
    for (let round = 0; round < 60 && (waiting() > 0 || !world.quiet); round++)
      world.settle(60_000);
    const inbox = world.outcome;

    for (const { label, text, id } of letters) {
      const papers = world.machines.map(({ paper }) => paper).filter((it) => it.includes(label));
      assert.ok(papers.at(-1)?.includes(`\n${text}\n`), 'a letter is printed whole');
      for (const paper of papers.slice(1))
        assert.match(paper, /POSSIBLE DUPLICATE/, 'a repeat is marked');
      const { notices = [] } = alpha.mailbox.documents.get(id);
      assert.deepEqual(
        notices.map(({ kind }) => kind),
        ['delivered'],
        'its sender is told, on the letter',
      );
    }
    for (const { label, text, machine } of calls) {
      const copies = inbox.filter((each) => each.includes(label));
      // The second answerback is the caller's proof that all before it was taken.
      const confirmed = machine.paper.split('891234 TTX').length === 3;
      assert.ok(copies.length <= 1, 'a telex arrives once at most');
      if (confirmed) assert.ok(copies[0]?.includes(text), 'a telex that was confirmed arrives');
      for (const copy of copies)
        assert.ok(copy.includes(text) || copy.includes(REMARK), 'a part of a telex says so');
    }
    void world.gateway.stop();
    gate.crash();
    assert.equal(world.close(), 0, 'no timer is left');
  };
  return { network: world, setting: conditions, play };
}
