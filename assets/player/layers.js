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

/** A name sits on the far side of its point from the middle, where fewer lines run. */
export function tagRow([x, y], text, bold, { palette, boldness }) {
  const angle = Math.atan2(y, x || 1e-9);
  const [across, up] = [Math.cos(angle), Math.sin(angle)];
  const beside = Math.abs(across) > 0.85 && text.length < 4;
  const gap = (bold ? 18 : 14) * boldness;
  return {
    x,
    y,
    text,
    text_color: palette[bold ? "point" : "name"],
    text_font_size: `${13 * boldness}px`,
    text_font_style: bold ? "bold" : "normal",
    text_align: !beside ? "center" : across > 0 ? "left" : "right",
    x_offset: beside ? Math.sign(across) * gap * 0.5 : across * 6,
    y_offset: beside ? 0 : up >= 0 ? -gap : gap,
    background_fill_color: bold ? palette.paper : null,
  };
}
