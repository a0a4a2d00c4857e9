import { Scissors } from 'lucide-react';
import type { ReactNode } from 'react';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { Button } from '../ui/Button';
import { Select } from '../ui/fields';
import { useLive } from './live';

const RATES = [300, 1200, 2400, 4800, 9600, 19_200].map((value) => ({
  value,
  label: `${value} bit/s`,
}));

/** A full frame has some 1400 bits. */
const NOISES = [
  { value: 0, label: 'No noise' },
  { value: 5e-5, label: 'A little noise' },
  { value: 2e-4, label: 'Much noise' },
  { value: 6e-4, label: 'Dreadful noise' },
];

export function PracticeControls(): ReactNode {
  const conditions = useQuery('calls.practice');
  const inCall = useLive().calls.some((call) => call.simulated && call.step !== 'dialling');
  if (conditions === undefined) return null;
  return (
    <div className="row" role="group" aria-label="Practice line controls">
      <Select
        label="Rate"
        hideLabel
        value={conditions.bitsPerSecond}
        options={RATES}
        onChange={(bitsPerSecond) => void request('calls.setPractice', { bitsPerSecond })}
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
