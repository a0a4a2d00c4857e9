import type { ReactNode } from 'react';
import { helpScreen } from '../help/HelpScreen';
import { Welcome } from '../settings/Welcome';
import { useStore } from '../ui/store';
import { viewer } from '../videotex/state';
import { videotexScreen } from '../videotex/VideotexScreen';
import { place } from './navigation';

/** Until an identifier is chosen. A slide show needs none, and may have nobody there to choose it. */
export function FirstRun({ identifier }: { readonly identifier: string }): ReactNode {
  const { screen } = useStore(place);
  const showsSlides = useStore(viewer)?.slideShow !== undefined;
  if (screen === helpScreen.id) return <helpScreen.component />;
  return showsSlides ? <videotexScreen.component /> : <Welcome identifier={identifier} />;
}
