import { Scissors } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PracticeConditions } from '../../main/lines/practice/practice-line';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { Button } from '../ui/Button';
import { Select } from '../ui/fields';
import { notify } from '../ui/notices';
import { useLive } from './live';

type Modems = Pick<PracticeConditions, 'bitsPerSecond' | 'modulation'> & { readonly label: string };

/** Those that only pass octets, and then our own, which make sound. */
const MODEMS: readonly Modems[] = [
  ...[300, 1200, 2400, 4800, 9600, 19_200].map((bitsPerSecond) => ({
    bitsPerSecond,
    modulation: 'none' as const,
    label: `${bitsPerSecond} bit/s`,
  })),
  { bitsPerSecond: 2400, modulation: 'v26bis', label: 'V.26 bis, with sound' },
  { bitsPerSecond: 2400, modulation: 'v22bis', label: 'V.22 bis, with sound' },
  { bitsPerSecond: 1200, modulation: 'v23', label: 'V.23, with sound' },
];

const valueOf = ({ bitsPerSecond, modulation }: Omit<Modems, 'label'>): string =>
  modulation === 'none' ? String(bitsPerSecond) : modulation;

/** A full frame has some 1400 bits. */
const NOISES = [
  { value: 0, label: 'No noise' },
  { value: 5e-5, label: 'A little noise' },
  { value: 2e-4, label: 'Much noise' },
  { value: 6e-4, label: 'Dreadful noise' },
];

export function PracticeControls(): ReactNode {
  const conditions = useQuery('calls.practice');
  const calls = useLive().calls.filter((call) => call.adjustable);
  const inCall = calls.some((call) => call.step !== 'dialling');
  if (conditions === undefined) return null;
  const choose = (value: string): void => {
    const { bitsPerSecond, modulation } =
      MODEMS.find((each) => valueOf(each) === value) ?? conditions;
    void request('calls.setPractice', { bitsPerSecond, modulation });
    if (calls.length > 0 && modulation !== conditions.modulation) {
      notify({ message: 'The modems change with the next call.' });
    }
  };
  return (
    <div className="row" role="group" aria-label="Practice line controls">
      <Select
        label="Modems"
        hideLabel
        value={valueOf(conditions)}
        options={MODEMS.map((each) => ({ value: valueOf(each), label: each.label }))}
        onChange={choose}
      />
      <Select
        label="Noise"
        hideLabel
        value={conditions.bitErrorRate}
        options={NOISES}
        onChange={(bitErrorRate) => void request('calls.setPractice', { bitErrorRate })}
      />
      <Button
        icon={Scissors}
        isDisabled={!inCall}
        onPress={() => void request('calls.cutPractice')}
      >
        Cut the line now
      </Button>
    </div>
  );
}
