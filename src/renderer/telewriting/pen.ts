import {
  type Hatch,
  type InkColour,
  PARTIAL_ERASURE,
  type PenCoding,
  PLAIN_MARKER,
  type Resolution,
  type Tool,
  type TRACE_TEXTURES,
} from '../../protocol/t150/elements';
import { Store } from '../ui/store';

export type ToolName = 'pen' | 'area' | 'marker' | 'eraser' | 'lasso';

interface PenChoices {
  readonly tool: ToolName;
  readonly colour: InkColour;
  readonly thickness: number;
  readonly texture: (typeof TRACE_TEXTURES)[number];
  readonly fill: 'hollow' | 'solid' | Hatch;
  readonly coding: PenCoding;
  readonly resolution: Resolution;
}

export const penChoices = new Store<PenChoices>({
  tool: 'pen',
  colour: 'white',
  thickness: 1,
  texture: 'solid',
  fill: 'solid',
  coding: 'zone',
  resolution: 9,
});

export function choosePen(changes: Partial<PenChoices>): void {
  penChoices.set({ ...penChoices.get(), ...changes });
}

export function toolOf({ tool, colour, thickness, texture, fill }: PenChoices): Tool {
  const tools: Record<ToolName, Tool> = {
    pen: { kind: 'trace', colour, thickness, texture },
    area: { kind: 'area', colour, fill },
    marker: PLAIN_MARKER,
    eraser: { kind: 'eraser' },
    lasso: PARTIAL_ERASURE,
  };
  return tools[tool];
}
