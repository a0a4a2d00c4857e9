import type { CSSProperties } from 'react';
import type { LayerName } from '../../protocol/monitor/layer';
import { LEVEL_OF, LEVELS } from '../../protocol/monitor/levels';

/** Gives an element its layer's colour as `--layer`. */
export function layerStyle(name: LayerName | undefined): CSSProperties & { '--layer'?: string } {
  return name ? { '--layer': `light-dark(${LEVELS[LEVEL_OF[name]].join(', ')})` } : {};
}
