import {
  BarController,
  BarElement,
  Chart as Drawing,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
} from 'chart.js';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { colourVariable, configurationOf, type Plot } from './configuration.ts';
import type { Point } from './layers.ts';

Drawing.register(BarController, BarElement, Filler, LinearScale, LineController, LineElement, PointElement, Tooltip);

const DARK = matchMedia('(prefers-color-scheme: dark)');

interface ChartProps extends Plot {
  /** What a screen reader says in its place. */
  description: string;
  isShort?: boolean;
}

export function Chart({ description, isShort, ...plot }: ChartProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const drawing = useRef<Drawing<'line', Point[]>>(null);

  useEffect(() => {
    function draw(): void {
      Drawing.defaults.font.family = getComputedStyle(document.body).fontFamily;
      const configuration = configurationOf(plot);
      if (drawing.current)
        Object.assign(drawing.current, { data: configuration.data, options: configuration.options }).update();
      else drawing.current = new Drawing(canvas.current as HTMLCanvasElement, configuration);
    }
    draw();
    DARK.addEventListener('change', draw);
    return () => DARK.removeEventListener('change', draw);
  });
  useEffect(() => () => drawing.current?.destroy(), []);

  const named = plot.layers.filter(({ label }) => label);
  return (
    <figure class="chart">
      <div class={isShort ? 'canvas short' : 'canvas'}>
        <canvas ref={canvas} role="img" aria-label={description} />
      </div>
      {named.length > 0 && (
        <figcaption>
          {named.toReversed().map((layer) => (
            <span key={layer.label}>
              <i class={layer.kind} style={{ color: `var(${colourVariable(layer)})`, opacity: layer.opacity }} />
              {layer.label}
            </span>
          ))}
        </figcaption>
      )}
    </figure>
  );
}
