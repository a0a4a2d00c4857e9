import { type ReactNode, useState } from 'react';
import icon from '../../../assets/icon.svg';
import { identifierParts } from '../../protocol/t61/identifier';
import { writeLetter } from '../compose/composition';
import { place, show } from '../shell/navigation';
import { useAttempts } from '../ui/attempt';
import { Button } from '../ui/Button';
import { Banner } from '../ui/layout';
import { IdentifierFields, saveIdentifier } from './IdentifierFields';

/** The first start. The identifier that the station made up will do, so one press is enough. */
export function Welcome({ identifier }: { readonly identifier: string }): ReactNode {
  const [parts, setParts] = useState(() => identifierParts(identifier));
  const { problem, attempt, forget } = useAttempts();
  const begin = (next: () => unknown): void => void attempt(() => saveIdentifier(parts).then(next));
  // If the app was started to open a file, that is waiting behind this screen.
  const write = (): unknown => place.get().screen === 'inbox' && writeLetter();

  return (
    <main className="scroll welcome">
      <form
        className="stack"
        onChange={forget}
        onSubmit={(event) => {
          event.preventDefault();
          begin(write);
        }}
      >
        <header>
          <img src={icon} alt="" width={72} height={72} />
          <h1>Welcome to Teletex</h1>
          <p className="muted">
            Send a letter to another terminal, and it arrives page for page as you typed it. You
            need no modem to begin: a simulated correspondent will answer. It is also a Videotex
            terminal, for Minitel, Prestel and Bildschirmtext.
          </p>
        </header>
        <section className="card">
          <div>
            <h2>Your terminal’s identifier</h2>
            <p className="muted">
              It heads every page that you send or receive. This one is made up and will do for now;
              you can change it in Settings.
            </p>
          </div>
          <IdentifierFields parts={parts} onChange={setParts} />
          {problem && <Banner tone="problem">{problem}</Banner>}
        </section>
        <div className="row">
          <Button type="submit" variant="primary">
            Write a first letter
          </Button>
          <Button onPress={() => begin(() => show('lines'))}>Set up a line</Button>
          <Button onPress={() => begin(() => show('videotex'))}>Try Videotex</Button>
        </div>
      </form>
    </main>
  );
}
