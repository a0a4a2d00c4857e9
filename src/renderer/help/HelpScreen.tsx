import './help.css';
import { CircleHelp, Keyboard, X } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { type AppScreen, formerScreen, place, show } from '../shell/navigation';
import { Button, IconButton } from '../ui/Button';
import { Select } from '../ui/fields';
import { ScreenFrame } from '../ui/layout';
import { useStore } from '../ui/store';
import { CONTENTS, FIRST_PAGE, readManualPage } from './manual';
import { Markdown } from './Markdown';

export const helpScreen: AppScreen = {
  id: 'help',
  title: 'Help',
  icon: CircleHelp,
  group: 'Foot',
  component: HelpScreen,
};

const turnTo = (topic: string): void => place.set({ screen: 'help', topic });
const close = (): void => show(formerScreen.get());

function HelpScreen(): ReactNode {
  const asked = useStore(place);
  const [page = FIRST_PAGE, anchor] = asked.topic?.split('#') ?? [];
  const [shown, setShown] = useState<{ page: string; text: string }>();
  const scroller = useRef<HTMLDivElement>(null);
  useEffect(() => {
    let wanted = true;
    void readManualPage(page).then((text) => wanted && setShown({ page, text }));
    return () => void (wanted = false);
  }, [page]);
  useEffect(() => {
    const headings = [...(scroller.current?.querySelectorAll<HTMLElement>('[data-anchor]') ?? [])];
    const pictures = [...(scroller.current?.querySelectorAll('img') ?? [])];
    // A picture above the heading moves it when it has loaded.
    void Promise.allSettled(pictures.map((picture) => picture.decode())).then(() => {
      const heading = headings.find(({ dataset }) => dataset.anchor === anchor);
      scroller.current?.scrollTo({ top: heading?.offsetTop ?? 0 });
    });
    if (!document.activeElement?.matches('select')) scroller.current?.focus();
  }, [shown, asked, anchor]);

  const actions = (
    <>
      <Select
        label="Page of the manual"
        hideLabel
        value={page}
        options={CONTENTS}
        onChange={turnTo}
      />
      <Button icon={Keyboard} onPress={() => turnTo(`${FIRST_PAGE}#keys`)}>
        Keys
      </Button>
      <IconButton icon={X} label="Close the help" onPress={close} />
    </>
  );
  return (
    <ScreenFrame title="Help" actions={actions}>
      <div
        ref={scroller}
        className="scroll manual"
        tabIndex={0}
        role="region"
        aria-label="Manual"
        onKeyDown={({ key }) => key === 'Escape' && close()}
      >
        <article>{shown && <Markdown {...shown} />}</article>
      </div>
    </ScreenFrame>
  );
}
