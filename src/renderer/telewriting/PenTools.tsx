import { Crosshair, Eraser, LassoSelect, PaintBucket, Pen, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { capital } from '../../protocol/core/capital';
import { HATCHES, INK_COLOURS, RESOLUTIONS, TRACE_TEXTURES } from '../../protocol/t150/elements';
import { INKS } from '../../protocol/t150/picture/outlines';
import { request } from '../bridge/request';
import { IconButton } from '../ui/Button';
import { type Option, Select } from '../ui/fields';
import { useStore } from '../ui/store';
import { desk } from './desk';
import { choosePen, penChoices, type ToolName } from './pen';

const TOOLS = [
  ['pen', 'Pen', Pen],
  ['area', 'Closed area', PaintBucket],
  ['marker', 'Marker', Crosshair],
  ['eraser', 'Eraser', Eraser],
  ['lasso', 'Erase an area', LassoSelect],
] as const;

const optionsOf = <Value extends string>(values: readonly Value[]): Option<Value>[] =>
  values.map((value) => ({ value, label: capital(value) }));

const THICKNESSES = ['Thin', 'Medium', 'Thick'].map((label, at) => ({ value: at + 1, label }));
const GRIDS = RESOLUTIONS.map((value) => ({ value, label: `Grid ${2 ** value}` }));
const CODING_OPTIONS = [
  { value: 'zone', label: 'Zone coding' },
  { value: 'chain', label: 'Chain coding' },
] as const;

function chooseTool(tool: ToolName): void {
  const state = desk.get();
  choosePen({ tool });
  if (tool !== 'marker' && state?.markers.ours && state.call?.writing !== false) {
    void request('telewriting.hideMarker');
  }
}

export function PenTools(): ReactNode {
  const pen = useStore(penChoices);
  return (
    <div className="row pen-tools" role="toolbar" aria-label="Pen">
      <div className="row pen-group">
        {TOOLS.map(([name, label, icon]) => (
          <IconButton
            key={name}
            icon={icon}
            label={label}
            aria-pressed={pen.tool === name}
            onPress={() => chooseTool(name)}
          />
        ))}
        <IconButton
          icon={Trash2}
          label="Erase everything, at both ends"
          onPress={() => void request('telewriting.clear', pen.coding)}
        />
      </div>
      <div className="row pen-group" role="radiogroup" aria-label="Colour">
        {INK_COLOURS.slice(1).map((colour) => (
          <input
            key={colour}
            type="radio"
            name="pen-colour"
            className="pen-colour"
            aria-label={capital(colour)}
            style={{ background: INKS[colour] }}
            checked={pen.colour === colour}
            onChange={() => {
              choosePen({ colour });
              if (pen.tool !== 'area') chooseTool('pen');
            }}
          />
        ))}
      </div>
      {pen.tool === 'area' ? (
        <Select
          label="Fill"
          hideLabel
          value={pen.fill}
          options={optionsOf(['solid', 'hollow', ...HATCHES] as const)}
          onChange={(fill) => choosePen({ fill })}
        />
      ) : (
        <>
          <Select
            label="Thickness"
            hideLabel
            value={pen.thickness}
            options={THICKNESSES}
            onChange={(thickness) => choosePen({ thickness })}
          />
          <Select
            label="Texture"
            hideLabel
            value={pen.texture}
            options={optionsOf(TRACE_TEXTURES)}
            onChange={(texture) => choosePen({ texture })}
          />
        </>
      )}
    </div>
  );
}

export function CodingChoices(): ReactNode {
  const { coding, resolution } = useStore(penChoices);
  return (
    <>
      <Select
        label="Coding"
        hideLabel
        value={coding}
        options={CODING_OPTIONS}
        onChange={(chosen) => choosePen({ coding: chosen })}
      />
      <Select
        label="Resolution"
        hideLabel
        value={resolution}
        options={GRIDS}
        onChange={(chosen) => choosePen({ resolution: chosen })}
      />
    </>
  );
}
