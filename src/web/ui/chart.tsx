/** A line chart, for a rating or the server's load. */
const [WIDTH, HEIGHT] = [600, 160];

interface ChartProps {
  title: string;
  /** In the order in which they are drawn, at equal distances. */
  values: readonly number[];
  /** What the left and the right end stand for. */
  ends: [string, string];
  fromZero?: boolean;
}

const shown = (value: number) => `${Number(value.toFixed(Math.abs(value) < 10 ? 1 : 0))}`;

export function Chart({ title, values, ends, fromZero }: ChartProps) {
  const line = values.length > 1 ? values : [values[0] ?? 0, values[0] ?? 0];
  const low = fromZero ? 0 : Math.floor(Math.min(...line) / 10) * 10;
  const high = Math.max(
    fromZero ? Math.ceil(Math.max(...line)) : Math.ceil(Math.max(...line) / 10) * 10,
    low + 1,
  );
  const points = line
    .map(
      (value, index) => `${(index * WIDTH) / (line.length - 1)},${(HEIGHT * (high - value)) / (high - low)}`,
    )
    .join(' ');
  const [first, last] = [shown(line[0]!), shown(line.at(-1)!)];
  return (
    <figure class="chart">
      <figcaption>
        {title} <b>{last}</b>
      </figcaption>
      <div class="scale" aria-hidden="true">
        <small>{shown(high)}</small>
        <small>{shown(low)}</small>
      </div>
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`${title}: from ${first} to ${last}, and at most ${shown(Math.max(...line))}`}
      >
        <polygon points={`0,${HEIGHT} ${points} ${WIDTH},${HEIGHT}`} />
        <polyline points={points} />
      </svg>
      <div class="ends">
        <small>{ends[0]}</small>
        <small>{ends[1]}</small>
      </div>
    </figure>
  );
}
