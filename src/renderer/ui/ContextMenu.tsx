import { type MouseEvent, type ReactNode, useRef, useState } from 'react';
import * as Aria from 'react-aria-components';
import { type MenuEntry, MenuItems } from './overlays';

interface Opened {
  readonly left: number;
  readonly top: number;
  readonly items: readonly MenuEntry[];
}

interface ContextMenu {
  /** To be rendered, anywhere. */
  readonly menu: ReactNode;
  /** For `onContextMenu`. The menu key gives no useful place, so it opens at `row` if that is given. */
  readonly open: (
    event: MouseEvent,
    items: readonly (MenuEntry | false)[],
    row?: Element | null,
  ) => void;
}

/** The menu of the rows of a list, under the right mouse button and the menu key. */
export function useContextMenu(): ContextMenu {
  const [opened, setOpened] = useState<Opened>();
  return {
    menu: opened && <MenuAt {...opened} onClose={() => setOpened(undefined)} />,
    open: (event, items, row) => {
      event.preventDefault();
      const box = row?.getBoundingClientRect();
      setOpened({
        left: box ? box.left + box.width / 2 : event.clientX,
        top: box ? box.top + box.height / 2 : event.clientY,
        items: items.filter((item) => item !== false),
      });
    },
  };
}

function MenuAt({
  left,
  top,
  items,
  onClose,
}: Opened & { readonly onClose: () => void }): ReactNode {
  const point = useRef<HTMLSpanElement>(null);
  return (
    <>
      <span ref={point} style={{ position: 'fixed', left, top }} />
      <Aria.Popover
        className="popover"
        aria-label="Actions"
        triggerRef={point}
        placement="bottom start"
        offset={2}
        isOpen
        onOpenChange={onClose}
      >
        <Aria.Menu aria-label="Actions" autoFocus="first" onClose={onClose}>
          <MenuItems items={items} />
        </Aria.Menu>
      </Aria.Popover>
    </>
  );
}
