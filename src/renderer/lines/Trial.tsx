import { type ReactNode, useState } from 'react';
import { request, sentenceOf } from '../bridge/request';
import { Button } from '../ui/Button';
import { TextField } from '../ui/fields';
import { Banner, type Tone } from '../ui/layout';

interface Trial {
  /** What is going on, or what came of it. */
  readonly report: ReactNode;
  readonly start: (meanwhile: string, work: () => Promise<string>) => void;
}

/** Something tried on a line, which ends in a sentence. That is shown only while `subject` is as it was. */
export function useTrial(subject: unknown): Trial {
  const about = JSON.stringify(subject);
  const [state, setState] = useState<{ about: string; tone: Tone; message: string }>();
  const isRunning = state?.tone === 'plain';
  return {
    report: (isRunning || state?.about === about) && (
      <Banner tone={state.tone}>{state.message}</Banner>
    ),
    start: (meanwhile, work) => {
      if (isRunning) return;
      setState({ about, tone: 'plain', message: meanwhile });
      work().then(
        (message) => setState({ about, tone: 'good', message }),
        (error: unknown) => setState({ about, tone: 'problem', message: sentenceOf(error) }),
      );
    },
  };
}

interface LineTestProps {
  /** The name under which the line is saved, if it is. */
  readonly name: string | undefined;
  readonly settings: Record<string, string>;
  readonly password: string | undefined;
}

export function LineTest({ name, settings, password }: LineTestProps): ReactNode {
  const [number, setNumber] = useState('');
  const { report, start } = useTrial([settings, number, password]);
  const test = (): void => {
    start('Calling…', () => request('lines.test', { name, settings, number, password }));
  };
  return (
    <>
      <div className="field-with-button">
        <TextField
          label="Number to test with"
          help="The test calls it, checks that the other end answers, and hangs up. No document is sent."
          value={number}
          onChange={setNumber}
          onKeyDown={(event) => {
            if (event.key !== 'Enter') return;
            event.preventDefault();
            test();
          }}
        />
        <Button onPress={test}>Test this line</Button>
      </div>
      {report}
    </>
  );
}
