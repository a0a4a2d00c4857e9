import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mailboxPath } from '../../../src/main/home';
import { temporaryFolder } from '../../support/folders';
import { GatewayWorld } from '../../support/gateway';

test("a gateway's stored mailbox of format version 4 gives up all that waited in it", async () => {
  const home = temporaryFolder();
  copyFileSync(join(__dirname, '../mailbox/stored/version-4.sqlite'), mailboxPath(home));
  const world = await GatewayWorld.start({ home });
  await world.run();
  expect(world.mails).toMatchObject([{ text: expect.stringMatching(/<m1@x.org>[^]*For Ada/) }]);
  expect([world.kinds(), world.inbox()[1]]).toEqual([['3.3', '3.14'], 'For Alpha\n']);
  await world.ask('fetch');
  expect(world.inbox(world.beta)[1]).toBe('For Beta\n');
});
