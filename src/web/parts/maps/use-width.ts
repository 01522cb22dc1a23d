import { useLayoutEffect, useRef, useState } from 'preact/hooks';

/** An SVG's width in pixels, so that its text and marks can keep their size as the drawing scales. */
export function useWidth(): [{ current: SVGSVGElement | null }, number] {
  const svg = useRef<SVGSVGElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const measure = (): void => setWidth(svg.current?.getBoundingClientRect().width ?? 0);
    const observer = new ResizeObserver(measure);
    if (svg.current) observer.observe(svg.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return [svg, width];
}
