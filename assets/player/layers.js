// Rows for the figure's data sources. The column names are those in explorer/player/figure.py.

export class Layer {
  constructor(source) {
    this.source = source;
    this.key = null;
  }

  /** Replace the rows, unless `key` says that they are the ones on show. */
  fill(key, makeRows) {
    if (key === this.key) return;
    this.key = key;
    const rows = makeRows();
    if (!rows.length && !this.source.get_length()) return;
    const columns = this.source.columns().map((name) => [name, rows.map((row) => row[name])]);
    this.source.setv({ data: Object.fromEntries(columns) }, { sync: false, check_eq: false });
  }
}

// A pen is { palette, boldness }.

export function areaRow({ xs, ys }, style, { palette }) {
  return { xs, ys, fill_color: palette[style.colour], fill_alpha: style.fill };
}

export function lineRow({ xs, ys }, { colour, alpha, width, dash }, { palette, boldness }) {
  return {
    xs,
    ys,
    line_color: palette[colour],
    line_alpha: alpha,
    line_width: width * boldness,
    line_dash: dash.map((length) => Math.round(length * boldness)),
  };
}

export function dotRow([x, y], { colour, dot, marker, hollow }, { palette, boldness }) {
  const stroked = hollow || marker === "x";
  return {
    x,
    y,
    marker,
    size: dot * boldness * ({ diamond: 1.25, x: 1.15 }[marker] ?? 1),
    fill_color: stroked ? null : palette[colour],
    line_color: palette[stroked ? colour : "paper"],
    line_width: stroked ? 2.5 : dot > 6 ? 1 : 0,
  };
}

export function tagRow({ place: [x, y], text, bold, offset }, { palette, boldness }) {
  return {
    x,
    y,
    text,
    text_color: palette[bold ? "point" : "name"],
    text_font_size: `${13 * boldness}px`,
    text_font_style: bold ? "bold" : "normal",
    x_offset: offset[0],
    y_offset: offset[1],
    background_fill_color: bold ? palette.paper : null,
  };
}
