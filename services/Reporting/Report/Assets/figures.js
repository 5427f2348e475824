// Draws each figure.chart from the JSON inside it: those in view first, one to a task, so that the page stays responsive.
(() => {
  'use strict';

  const FONT = getComputedStyle(document.body).fontFamily;
  const NARROWEST_PANEL = 215;
  const PRINT_WIDTH = 680;
  const PRINT_SCALE = 0.75;
  const SHEET_SCALE = 0.65;
  const EXPORT_WIDTH = 960;
  const LINE_LABEL_WIDTH = 56;
  const AXIS = {
    gridcolor: '#e8edf1', linecolor: '#8795a3', tickcolor: '#8795a3', showline: true, zeroline: false, ticks: 'outside', ticklen: 4,
    separatethousands: true, exponentformat: 'power', minexponent: 7, tickfont: { size: 11 },
  };

  const ruler = document.createElement('canvas').getContext('2d');
  ruler.font = `12px ${FONT}`;
  const unescaped = text => text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&#37;', '%').replaceAll('&amp;', '&');
  const escaped = text => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  const widthOf = text => Math.max(...text.split('<br>').map(line => ruler.measureText(unescaped(line)).width));
  const linesIn = text => (text ? text.split('<br>').length : 0);

  function wrapped(text, width) {
    const lines = [];
    for (const word of text.split(' ')) {
      if (lines.length && widthOf(`${lines.at(-1)} ${word}`) <= width) {
        lines.push(`${lines.pop()} ${word}`);
      } else {
        lines.push(word);
      }
    }
    return lines.join('<br>');
  }

  // Plotly sets a legend in one row where it fits, and otherwise in columns as wide as the widest entry.
  function legendHeight(data, width) {
    const widths = data.filter(trace => trace.showlegend).map(trace => widthOf(trace.name) + 46);
    if (!widths.length) return 0;
    const perRow = widths.reduce((sum, each) => sum + each) < width ? widths.length : Math.max(1, Math.floor(width / Math.max(...widths)));
    return 19 * Math.ceil(widths.length / perRow) + 14;
  }

  function largestOn(letter, data) {
    let largest = 0;
    for (const trace of data) {
      for (const value of trace[letter] ?? []) largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  // The room, in pixels, that a y axis needs for its labels and title.
  function leftRoom(axis, spec, width) {
    axis.title.text = wrapped(axis.title.text, spec.panelHeight + 20);
    axis.ticktext &&= axis.ticktext.map(text => wrapped(text, Math.min(220, width * 0.36)));
    const longest = axis.tickformat?.endsWith('%') ? '100%' : Math.round(Math.min(largestOn('y', spec.data), 1e8)).toLocaleString('en');
    return Math.max(30, ...(axis.ticktext ?? [longest]).map(widthOf)) + 14 + 17 * linesIn(axis.title.text);
  }

  // The same for an x axis, whose category names slant where they would collide.
  function bottomRoom(axis, panelWidth) {
    axis.title.text = wrapped(axis.title.text, panelWidth + 30);
    let labels = 16;
    if (axis.ticktext) {
      const slot = panelWidth / axis.ticktext.length - 4;
      const level = axis.ticktext.map(text => wrapped(text, slot));
      const fits = level.every(text => widthOf(text) <= slot);
      axis.tickangle = fits ? 0 : -50;
      axis.ticktext = fits ? level : axis.ticktext;
      labels = Math.max(16, ...axis.ticktext.map(text => (fits ? 15 * linesIn(text) : 0.8 * widthOf(text) + 8)));
    }
    return labels + 12 + 17 * linesIn(axis.title.text);
  }

  // In the axis's own coordinates, which on a log axis are powers of ten.
  function extentOf(axis, letter, data) {
    const values = data.flatMap(trace => trace[letter] ?? []).filter(value => value !== null)
      .map(value => (axis.type === 'log' ? Math.log10(value) : value));
    const known = [...values, ...(axis.range ?? []), axis.rangemode ? 0 : null].filter(Number.isFinite);
    return [known.reduce((a, b) => Math.min(a, b), Infinity), known.reduce((a, b) => Math.max(a, b), -Infinity)];
  }

  function styleAxis(axis, letter, data) {
    Object.assign(axis, { ...AXIS, ...axis, title: { ...axis.title, font: { size: 12 }, standoff: 6 } });
    if (axis.tickvals) return;
    const [low, high] = extentOf(axis, letter, data);
    if (axis.tickformat === 'd' && high - low < 6) axis.dtick = 1;

    // Over about one power of ten, Plotly would label every digit.
    if (axis.type === 'log' && high - low > 0.7) axis.dtick = high - low > 2.5 ? Math.ceil((high - low) / 6) : 'D2';
  }

  // The named reference lines that cross one axis, from the lowest value up.
  const namedLines = (layout, axis) => layout.shapes.filter(shape => shape.name && shape[`${axis[0]}ref`] === axis)
    .sort((a, b) => a[`${axis[0]}0`] - b[`${axis[0]}0`]);

  // A line's name stands beyond its end, outside the panel, and steps aside where it would touch the name before.
  function lineLabels(layout, letter, suffix, data, length) {
    const axis = layout[`${letter}axis${suffix}`];
    const lines = namedLines(layout, letter + suffix);
    const values = lines.map(line => (axis.type === 'log' ? Math.log10(line[`${letter}0`]) : line[`${letter}0`]));
    const drawn = [...data, { [letter]: lines.map(line => line[`${letter}0`]) }];
    const [low, high] = axis.range?.every(Number.isFinite) ? axis.range : extentOf(axis, letter, drawn);
    let free = -Infinity;
    return lines.map((line, i) => {
      const text = letter === 'y' ? wrapped(line.name, LINE_LABEL_WIDTH) : line.name;
      const size = letter === 'y' ? 13 * linesIn(text) : widthOf(text) + 4;
      const start = (length * (values[i] - low)) / (high - low || 1) - size / 2;
      const shift = Math.max(0, free - start);
      free = start + shift + size;
      const [at, along] = letter === 'y' ? ['y', 'x'] : ['x', 'y'];
      const place = {
        [at]: values[i], [`${at}ref`]: at + suffix, [`${at}shift`]: shift,
        [along]: 1, [`${along}ref`]: `${along}${suffix} domain`, [`${along}anchor`]: at === 'y' ? 'left' : 'bottom',
        [`${at}anchor`]: at === 'y' ? 'middle' : 'center',
      };
      return { text, ...place, align: 'left', showarrow: false, font: { size: 11, color: line.line.color } };
    });
  }

  // Lays the panels out in as many columns as the width allows.
  function arranged(spec, width, note = '') {
    const { data, layout, panels, panelHeight } = spec;
    const suffixes = panels.map((_, i) => (i ? i + 1 : ''));
    const colourBar = data.find(trace => trace.showscale)?.colorbar;
    const usable = width - (colourBar ? 78 : 0);
    const left = Math.max(...suffixes.map(suffix => leftRoom(layout[`yaxis${suffix}`], spec, width)));
    let columns = Math.max(1, Math.min(spec.columns, panels.length, Math.floor(usable / Math.max(NARROWEST_PANEL - 20, left + 135))));
    const rows = Math.ceil(panels.length / columns);
    columns = Math.ceil(panels.length / rows);
    const cellWidth = usable / columns;
    const rights = suffixes.map(suffix =>
      Math.max(16, ...namedLines(layout, `y${suffix}`).map(line => widthOf(wrapped(line.name, LINE_LABEL_WIDTH)) + 6)));
    const widths = rights.map(right =>
      Math.max(40, cellWidth - left - (layout.xaxis2?.matches ? Math.max(...rights) : right)));
    const titles = panels.map(title => wrapped(title, (cellWidth - left) * 0.92));
    const above = suffixes.some(suffix => namedLines(layout, `x${suffix}`).length) ? 15 : 0;
    const top = 8 + above + 17 * Math.max(...titles.map(linesIn));
    const bottom = Math.max(...suffixes.map((suffix, i) => bottomRoom(layout[`xaxis${suffix}`], widths[i])));
    const legend = legendHeight(data, width - 10);
    const cellHeight = top + panelHeight + bottom + (rows > 1 ? 8 : 0);
    const height = legend + rows * cellHeight + (note ? 22 : 0);

    layout.annotations = note ? [{ text: escaped(note), xref: 'paper', yref: 'paper', x: 0, y: 0, showarrow: false }] : [];
    suffixes.forEach((suffix, i) => {
      const x = (i % columns) * cellWidth + left;
      const y = legend + Math.floor(i / columns) * cellHeight + top;
      const on = letter => (layout[`${letter}axis2`]?.matches ? data : data.filter(trace => trace.xaxis === `x${suffix}`));
      const domain = [x / width, Math.min(1, (x + widths[i]) / width)];
      styleAxis(Object.assign(layout[`xaxis${suffix}`], { domain }), 'x', on('x'));
      styleAxis(Object.assign(layout[`yaxis${suffix}`], { domain: [1 - (y + panelHeight) / height, 1 - y / height] }), 'y', on('y'));
      layout.annotations.push(...lineLabels(layout, 'x', suffix, on('x'), widths[i]));
      layout.annotations.push(...lineLabels(layout, 'y', suffix, on('y'), panelHeight));
      if (titles[i]) {
        layout.annotations.push({
          text: `<b>${titles[i]}</b>`, xref: 'paper', yref: 'paper', x: x / width, y: 1 - (y - above) / height,
          xanchor: 'left', yanchor: 'bottom', align: 'left', showarrow: false,
        });
      }
    });
    if (colourBar) {
      Object.assign(colourBar, {
        x: usable / width, xanchor: 'left', xpad: 0, y: 1 - (legend + top) / height, yanchor: 'top', ypad: 0,
        lenmode: 'pixels', len: panelHeight, thickness: 12, outlinewidth: 0, tickfont: { size: 11 },
      });
    }
    Object.assign(layout, {
      width, height, margin: { l: 0, r: 0, t: 0, b: 0, autoexpand: false }, font: { family: FONT, size: 12, color: '#1c2733' },
      showlegend: legend > 0, legend: { orientation: 'h', traceorder: 'normal', x: 0, y: 1, yanchor: 'top', bgcolor: 'rgba(0,0,0,0)' },
      hovermode: 'closest', hoverlabel: { namelength: -1 }, dragmode: false, bargap: 0.25,
    });
    return { data, layout };
  }

  const specOf = figure => JSON.parse(figure.querySelector('script').textContent);
  const plotOf = figure => figure.querySelector('.plot');
  const figures = [...document.querySelectorAll('figure.chart')];
  const drawnAt = new Map();
  let drawing = false;
  let printing = false;

  // A figure inside a closed <details> has no width of its own.
  const roomFor = figure => Math.max(260, figure.clientWidth || figure.closest('section, main').clientWidth);

  function draw(figure, width) {
    drawnAt.set(figure, width);
    const spec = specOf(figure);
    if (printing && !spec.layout.yaxis.ticktext) spec.panelHeight *= figure.closest('.sheet') ? SHEET_SCALE : PRINT_SCALE;
    const { data, layout } = arranged(spec, width);
    plotOf(figure).style.height = `${layout.height}px`;
    return Plotly.newPlot(plotOf(figure), data, layout, { displayModeBar: false, showTips: false })
      .then(() => { figure.dataset.drawn = 'true'; });
  }

  async function drawStale() {
    if (drawing) return;
    drawing = true;
    const distance = figure => Math.abs(figure.getBoundingClientRect().top - innerHeight / 3);
    for (;;) {
      await new Promise(resolve => setTimeout(resolve));
      const [next] = figures.filter(figure => drawnAt.get(figure) !== roomFor(figure)).sort((a, b) => distance(a) - distance(b));
      if (!next || printing) break;
      try {
        await draw(next, roomFor(next));
      } catch (error) {
        plotOf(next).textContent = 'This figure could not be drawn.';
        console.error(error);
      }
    }
    drawing = false;
  }

  function addSaveButtons(figure) {
    const buttons = Object.assign(document.createElement('span'), { className: 'save' });
    for (const format of ['svg', 'png']) {
      const button = Object.assign(document.createElement('button'), { type: 'button', textContent: format.toUpperCase() });
      button.setAttribute('aria-label', `Download as ${format.toUpperCase()}: ${figure.dataset.title}`);
      button.addEventListener('click', () => {
        const image = arranged(specOf(figure), EXPORT_WIDTH, figure.dataset.note);
        const filename = figure.dataset.title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '') || 'figure';
        Plotly.downloadImage(image, { format, filename, width: EXPORT_WIDTH, height: image.layout.height, scale: format === 'png' ? 2 : 1 });
      });
      buttons.append(button);
    }
    figure.querySelector('figcaption').prepend(buttons);
  }

  let openedForPrint = [];
  addEventListener('beforeprint', () => {
    printing = true;
    openedForPrint = [...document.querySelectorAll('.report details:not([open])')];
    openedForPrint.forEach(details => { details.open = true; });
    figures.forEach(figure => draw(figure, PRINT_WIDTH));
  });
  addEventListener('afterprint', () => {
    printing = false;
    openedForPrint.forEach(details => { details.open = false; });
    drawStale();
  });

  // Each figure takes its height at once, so that the page does not jump as they are drawn.
  for (const figure of figures) {
    addSaveButtons(figure);
    plotOf(figure).style.height = `${arranged(specOf(figure), roomFor(figure)).layout.height}px`;
  }
  const resized = new ResizeObserver(drawStale);
  figures.forEach(figure => resized.observe(figure));
  drawStale();
})();
