import { expect, test } from 'vitest';
import { findSnippet } from '../../../src/main/mailbox/snippet';
import { prepareDraft } from '../../../src/protocol/t61/prepare';
import { draftFromText } from '../../../src/protocol/t61/text';

const snippet = (text, search) =>
  findSnippet(
    prepareDraft(draftFromText(text)).pages.map((octets, at) => ({ number: at + 1, octets })),
    search,
  );

test('a snippet begins at a word shortly before the hit, on one line, and names its page', async () => {
  expect(
    await snippet('Umgrüßen\fWe send you all our very best\n   Grüße from here', 'GRUSS'),
  ).toEqual({
    page: 2,
    text: '…our very best Grüße from here',
  });
});

test('a document that was found by its sender alone has none', async () => {
  expect(await snippet('Hello', 'alpha')).toBeUndefined();
});
