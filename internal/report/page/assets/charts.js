// What the SVG charts are made of. They are styled by attributes, so that a saved one looks the same.

const chart = (width, height, description, ...children) =>
  svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": description, "font-family": fontFamily, "font-size": 13, fill: colours.ink },
    children);

// letterWidth is about that of a letter of a label.
const letterWidth = 7.5;

const label = (x, y, anchor, text, attributes = {}) =>
  svg("text", { x, y, "text-anchor": anchor, dy: "0.35em", ...attributes }, text);

const rule = (x1, y1, x2, y2, stroke = colours.rule) => svg("line", { x1, y1, x2, y2, stroke });
