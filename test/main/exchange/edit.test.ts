import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { stringify } from 'yaml';
import { describe, expect, it } from 'vitest';
import { parseConfiguration } from '../../../src/main/exchange/configuration';
import { editConfiguration } from '../../../src/main/exchange/edit';
import { rewrite, writtenIn } from '../../../src/main/exchange/rewrite';

const EXAMPLE = readFileSync('examples/exchange.yaml', 'utf8');
const comments = (text) => text.match(/#.*\S/g).sort();

function edited(edit, text = EXAMPLE) {
  const result = editConfiguration(text, edit);
  parseConfiguration(result, { name: 'edited', folder: '.' });
  return result;
}

function port(name, changes, text = EXAMPLE, newName = name) {
  const value = changes && { ...writtenIn(text).ports[name], ...changes };
  return edited({ section: 'ports', name: newName, formerName: name, value }, text);
}

describe('an edit of the configuration', () => {
  it('changes the one value and nothing else, whatever the line ends', () => {
    for (const text of [EXAMPLE, EXAMPLE.replace(/\r?\n/g, '\r\n')]) {
      expect(port('visitors', { maximumCalls: '8' }, text)).toBe(
        text.replace('maximumCalls: 32', 'maximumCalls: 8'),
      );
    }
  });

  it('keeps every comment when ports, routes and sections come and go', () => {
    let text = edited({
      section: 'ports',
      name: 'vms',
      value: { host: 'tcp://localhost:23', address: '0234', x3: '2:0,3:2' },
    });
    for (const name of ['visitors', 'outside', 'office']) text = port(name, undefined, text);
    text = edited({ section: 'network' }, text);
    text = edited({ section: 'huntGroups' }, text);
    text = edited({ section: 'routes', name: 'default', value: ['vms', 'library'] }, text);
    expect(comments(text)).toEqual(comments(EXAMPLE));
    expect(writtenIn(text)).toEqual({
      ports: {
        library: writtenIn(EXAMPLE).ports.library,
        vms: { host: 'tcp://localhost:23', address: '0234', x3: '2:0,3:2' },
      },
      routes: { default: ['vms', 'library'] },
    });
  });

  it('keeps the comments on a value that is replaced or removed', () => {
    const text =
      'ports:\n    a:\n        listen: xot://:1 # one\n        groups: 1 # two\n        barred: incoming # three\n';
    const result = port('a', { listen: 'xot://:2', groups: ['1', '2'], barred: undefined }, text);
    expect(result).toBe(
      'ports:\n    a:\n        listen: xot://:2 # one\n        groups: [1, 2] # two\n        # three\n',
    );
  });

  it('takes routes, hunt groups and circuits along when a port is renamed or removed', () => {
    const ends = [
      { port: 'office', channel: '1' },
      { port: 'library', channel: '1' },
    ];
    const joined = edited({ section: 'circuits', value: [ends] });
    const renamed = port('office', {}, joined, 'bureau');
    expect(renamed).toBe(
      joined
        .replace('  office:', '  bureau:')
        .replace('[office,', '[bureau,')
        .replace('\n  - [{ port: office', '\n  - [{ port: bureau'),
    );
    const { huntGroups, circuits } = writtenIn(port('bureau', undefined, renamed));
    expect([huntGroups, circuits]).toEqual([{ 2342100: 'library' }, undefined]);
  });

  it('writes a value as text, even one that looks like YAML', () => {
    const value = { dial: 'serial:/dev/a #b', number: '*70,5' };
    expect(writtenIn(edited({ section: 'ports', name: 'odd', value })).ports.odd).toEqual(value);
  });

  it('turns any table into any other, in block or flow style, and loses no comment', () => {
    const word = fc.constantFrom('a', '12', 'x: y', 'xot://:1', '1,2', '[', '', 'é', 'a\nb');
    const { table } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        word,
        fc.array(tie('value'), { maxLength: 2 }),
        tie('table'),
      ),
      table: fc.dictionary(fc.constantFrom('a', 'b', '1'), tie('value'), {
        minKeys: 1,
        noNullPrototype: true,
      }),
    }));
    fc.assert(
      fc.property(table, table, fc.constantFrom('any', 'flow'), (from, to, collectionStyle) => {
        const text = stringify(from, {
          collectionStyle,
          aliasDuplicateObjects: false,
          blockQuote: false,
          doubleQuotedAsJSON: true,
          defaultStringType: 'QUOTE_DOUBLE',
          defaultKeyType: 'PLAIN',
        }).replace(/\n/g, (_, at) => ` # ${at}\n`);
        const result = rewrite(text, to);
        expect(writtenIn(result)).toEqual(to);
        expect(comments(result)).toEqual(comments(text));
      }),
      { numRuns: 300 },
    );
  });

  it('refuses a name that is taken, a broken file, and the loss of an anchor', () => {
    expect(() => port('office', {}, EXAMPLE, 'library')).toThrow('library is there already');
    expect(() => edited({ section: 'network' }, 'ports: [')).toThrow('edit it as text');
    const aliased =
      'ports:\n  a: { listen: "tcp://:1", line: &l { stack: pspdn } }\n  b: { listen: "tcp://:2", line: *l }\n';
    expect(() => port('a', undefined, aliased)).toThrow('alias');
    expect(port('b', { listen: 'tcp://:3' }, aliased)).toContain('line: *l');
  });
});
