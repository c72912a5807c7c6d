/** Line charts as small SVG files. */
import { itemAt, range } from "../../reference/primitives/lists.js";
import { figure, type Plot } from "./section.js";

const [WIDTH, HEIGHT] = [520, 280];
const [LEFT, RIGHT, TOP, BOTTOM] = [64, 390, 40, 232];
/** Okabe and Ito's, which differ for colour-blind readers too. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73"];

/** Round values from 0 to at least `most`. */
function ticksUpTo(most: number): number[] {
  const unit = 10 ** Math.floor(Math.log10(most / 5));
  const step = unit * ([1, 2, 5].find((factor) => 5 * factor * unit >= most) ?? 10);
  return range(Math.ceil(most / step) + 1).map((n) => n * step);
}

const label = (x: number, y: number, text: string, anchor = "middle", more = ""): string =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}"${more}>${text}</text>`;

export function drawPlot({ title, x, y, logX, series }: Plot): string {
  const all = series.flatMap(({ points }) => points);
  const xs = [...new Set(all.map(([value]) => value))];
  const xTicks = logX ? xs : ticksUpTo(Math.max(...xs));
  const yTicks = ticksUpTo(Math.max(...all.map(([, value]) => value)));
  function scale(ticks: number[], from: number, to: number, bend = (value: number) => value) {
    const [low, high] = [bend(Math.min(...ticks)), bend(Math.max(...ticks))];
    return (value: number): number => Math.round(from + ((to - from) * (bend(value) - low)) / (high - low));
  }
  const [across, up] = [scale(xTicks, LEFT, RIGHT, logX ? Math.log : undefined), scale(yTicks, BOTTOM, TOP)];

  const lines = series.map(({ name, points, dashed }, at) => {
    const colour = itemAt(COLOURS, series.slice(0, at).filter((other) => other.dashed === dashed).length);
    const stroke = `fill="none" stroke="${colour}" stroke-width="2"${dashed ? ' stroke-dasharray="5 4"' : ""}`;
    const row = TOP + 8 + 20 * at;
    return [
      `<polyline points="${points.map(([a, b]) => `${across(a)},${up(b)}`).join(" ")}" ${stroke}/>`,
      ...points.map(([a, b]) => `<circle cx="${across(a)}" cy="${up(b)}" r="2.5" fill="${colour}"/>`),
      `<path d="M${RIGHT + 16} ${row}h23" ${stroke}/>${label(RIGHT + 45, row + 4, name, "start")}`,
    ].join("");
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="12" role="img">`,
    `<title>${title}</title><rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    label(LEFT, 22, title, "start", ' font-weight="bold" font-size="14"'),
    ...yTicks.map(
      (tick) =>
        `<path d="M${LEFT} ${up(tick)}H${RIGHT}" stroke="#ddd"/>${label(LEFT - 6, up(tick) + 4, figure(tick), "end")}`,
    ),
    ...xTicks.map((tick) => label(across(tick), BOTTOM + 17, figure(tick))),
    label((LEFT + RIGHT) / 2, HEIGHT - 12, x),
    label(-(TOP + BOTTOM) / 2, 16, y, "middle", ' transform="rotate(-90)"'),
    ...lines,
    "</svg>\n",
  ].join("\n");
}
