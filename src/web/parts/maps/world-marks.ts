export interface Spot {
  x: number;
  y: number;
  radius: number;
}

/** The golden angle, which spreads the tries evenly around a point. */
const TURN = Math.PI * (3 - Math.sqrt(5));

/** Moves each mark to the nearest free spot, so that every one can be seen and clicked. Earlier marks move least. */
export function spread<Mark extends Spot>(marks: Mark[]): (Mark & { at: Spot })[] {
  const taken: Spot[] = [];
  const isFree = ({ x, y, radius }: Spot): boolean =>
    taken.every((other) => Math.hypot(other.x - x, other.y - y) >= other.radius + radius);
  return marks.map((mark) => {
    const { x, y, radius } = mark;
    let at: Spot = { x, y, radius };
    for (let tries = 1; !isFree(at); tries++) {
      const distance = (radius * Math.sqrt(tries)) / 4;
      at = { x: x + distance * Math.cos(tries * TURN), y: y + distance * Math.sin(tries * TURN), radius };
    }
    taken.push(at);
    return { ...mark, at };
  });
}
