import {
  AlignCenter,
  AlignRight,
  ArrowLeftToLine,
  type LucideIcon,
  Redo2,
  SeparatorHorizontal,
  Subscript,
  Superscript,
  Underline,
  Undo2,
} from 'lucide-react';
import { redo, undo } from 'prosemirror-history';
import type { Command } from 'prosemirror-state';
import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import type { Alignment, Layout } from '../../protocol/t61/layout';
import { ORIENTATIONS, PAPERS, PITCHES, SPACINGS } from '../../protocol/t61/page';
import { IconButton } from '../ui/Button';
import { Select } from '../ui/fields';
import { MODIFIER_NAME as MOD } from '../ui/shortcuts';
import {
  alignmentOf,
  breakPage,
  changeLayout,
  hasRendition,
  insertText,
  isOutdented,
  toggleAlignment,
  toggleOutdent,
  toggleRendition,
} from './commands';
import { Palette } from './Palette';
import { layoutOf, type MarkName } from './schema';
import type { Editing } from './state';
import { StationeryMenu } from './StationeryMenu';

const RENDITIONS: readonly (readonly [MarkName, LucideIcon, label: string])[] = [
  ['underline', Underline, `Underline (${MOD}+U)`],
  ['subscript', Subscript, `Subscript (${MOD}+Shift+B)`],
  ['superscript', Superscript, `Superscript (${MOD}+Shift+P)`],
];

const ALIGNED: readonly (readonly [Alignment, LucideIcon, label: string])[] = [
  ['centre', AlignCenter, `Centre (${MOD}+Shift+E)`],
  ['right', AlignRight, `Align right (${MOD}+Shift+R)`],
];

const NAMES: { readonly [Name in keyof Layout]: Readonly<Record<Layout[Name], string>> } = {
  paper: {
    basic: 'Basic page',
    a4: 'A4',
    letter: 'US Letter',
    'extended-a4': 'Extended A4',
    legal: 'US Legal',
  },
  orientation: { vertical: 'Vertical', horizontal: 'Horizontal' },
  pitch: { 10: '10 per inch', 12: '12 per inch', 15: '15 per inch' },
  spacing: {
    '1': 'Single spacing',
    '1.5': '1½ spacing',
    '2': 'Double spacing',
    '0.75': '¾ spacing',
    '5mm': '5 mm spacing',
  },
};

interface ToolbarProps extends Editing {
  /** Runs a command and leaves the keyboard where it is, so that arrow keys can go through a list. */
  readonly apply: (command: Command) => void;
}

export function Toolbar({ state, run, apply }: ToolbarProps): ReactNode {
  const layout = layoutOf(state.doc);
  const choice = <Name extends keyof Layout>(
    name: Name,
    label: string,
    values: readonly Layout[Name][],
  ): ReactNode => (
    <Select
      hideLabel
      label={label}
      value={layout[name]}
      options={values.map((value) => ({ value, label: NAMES[name][value] }))}
      onChange={(value) => apply(changeLayout({ [name]: value }))}
    />
  );
  return (
    <div className="editor-toolbar">
      <Aria.Toolbar aria-label="Text" className="editor-buttons">
        <IconButton icon={Undo2} label="Undo" isDisabled={!undo(state)} onPress={() => run(undo)} />
        <IconButton icon={Redo2} label="Redo" isDisabled={!redo(state)} onPress={() => run(redo)} />
        <Aria.Separator orientation="vertical" className="editor-separator" />
        {RENDITIONS.map(([name, icon, label]) => (
          <IconButton
            key={name}
            icon={icon}
            label={label}
            aria-pressed={hasRendition(state, name)}
            onPress={() => run(toggleRendition(name))}
          />
        ))}
        <Aria.Separator orientation="vertical" className="editor-separator" />
        {ALIGNED.map(([align, icon, label]) => (
          <IconButton
            key={align}
            icon={icon}
            label={label}
            aria-pressed={alignmentOf(state) === align}
            onPress={() => run(toggleAlignment(align))}
          />
        ))}
        <IconButton
          icon={ArrowLeftToLine}
          label={`Start in the left margin (${MOD}+Shift+M)`}
          aria-pressed={isOutdented(state)}
          onPress={() => run(toggleOutdent)}
        />
        <Aria.Separator orientation="vertical" className="editor-separator" />
        <Palette onPick={(character) => run(insertText(character))} />
        <IconButton
          icon={SeparatorHorizontal}
          label={`New page (${MOD}+Shift+Enter)`}
          onPress={() => run(breakPage)}
        />
      </Aria.Toolbar>
      <StationeryMenu run={run} />
      <div role="group" aria-label="Page layout" className="editor-layout">
        {choice('orientation', 'Orientation', ORIENTATIONS)}
        {choice('spacing', 'Line spacing', SPACINGS)}
        {choice('pitch', 'Pitch', PITCHES)}
        {choice('paper', 'Paper', PAPERS)}
      </div>
    </div>
  );
}
