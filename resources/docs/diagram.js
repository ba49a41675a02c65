'use strict';

// Draws a diagram that is already laid out. The sizes are those of engine/docs/diagram/diagram.h.
const metrics = { header: 26, row: 18, padding: 8, keyWidth: 22 };

// Children that are strings become text, so no name is ever read as markup.
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes))
    node.setAttribute(name, value);
  for (const child of children.flat())
    node.append(child);
  return node;
}

function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

// Crow's foot notation. The box is to the right of x = 16.
function linkEnds() {
  const end = (id, ...shapes) => svg('marker', {
    id, markerWidth: 16, markerHeight: 12, refX: 16, refY: 6,
    markerUnits: 'userSpaceOnUse', orient: 'auto-start-reverse',
  }, shapes);
  const bar = () => svg('path', { d: 'M11 1V11' });
  return svg('defs', {},
    end('end-one', bar()),
    end('end-optional', bar(), svg('circle', { cx: 5, cy: 6, r: 3 })),
    end('end-many', svg('path', { d: 'M16 1L6 6L16 11' })));
}

function drawBox(box, currentAnchor) {
  const [x, y, width, height] = box.at;
  const text = (style, left, baseline, words) =>
    words ? svg('text', { class: style, x: left, y: baseline }, words) : [];
  const rows = box.rows.flatMap(([key, name, type], number) => {
    const baseline = metrics.header + number * metrics.row + 13;
    return [text('key', metrics.padding, baseline, key),
            text('name', metrics.padding + metrics.keyWidth, baseline, name),
            text('type', width - metrics.padding, baseline, type)].flat();
  });
  const drawn = svg(box.anchor ? 'a' : 'g', { transform: `translate(${x} ${y})` },
    svg('title', {}, box.title),
    svg('rect', { class: 'body', width, height }),
    svg('rect', { class: 'head', width, height: metrics.header }),
    svg('rect', { class: 'frame', width, height }),
    text('title', metrics.padding, 17, box.title), rows);
  if (box.anchor)
    drawn.setAttribute('href', '#' + box.anchor);
  drawn.classList.toggle('stub', box.stub);
  drawn.classList.toggle('current', box.anchor === currentAnchor);
  return drawn;
}

// Zooming and panning change the part of the picture that the viewBox shows.
function makeMovable(picture, [width, height], moved) {
  let view;
  const show = next => {
    view = next;
    picture.setAttribute('viewBox', `${view.x} ${view.y} ${view.width} ${view.height}`);
    moved(view);
  };
  const unitsPerPixel = () => 1 / picture.getScreenCTM().a;
  const fit = () => show({ x: 0, y: 0, width, height });
  const zoom = (wanted, about = { x: view.x + view.width / 2, y: view.y + view.height / 2 }) => {
    const factor = Math.min(Math.max(wanted, view.width / width / 2), unitsPerPixel() * 3);
    show({ x: about.x - (about.x - view.x) / factor, y: about.y - (about.y - view.y) / factor,
           width: view.width / factor, height: view.height / factor });
  };
  const pan = (right, down) =>
    show({ ...view, x: view.x + right * unitsPerPixel(), y: view.y + down * unitsPerPixel() });

  let dragged = 0;
  let last;
  picture.addEventListener('pointerdown', event => { dragged = 0; last = event; });
  picture.addEventListener('pointermove', event => {
    if (event.buttons !== 1 || !last)
      return;
    const [right, down] = [last.clientX - event.clientX, last.clientY - event.clientY];
    dragged += Math.abs(right) + Math.abs(down);
    last = event;
    pan(right, down);
  });
  picture.addEventListener('pointerleave', () => { last = undefined; });
  picture.addEventListener('dragstart', event => event.preventDefault());
  picture.addEventListener('click', event => {
    if (dragged > 4 && event.detail > 0)
      event.preventDefault();
  });
  picture.addEventListener('wheel', event => {
    if (!event.ctrlKey && !event.metaKey)
      return;
    event.preventDefault();
    const point = new DOMPoint(event.clientX, event.clientY);
    zoom(event.deltaY < 0 ? 1.25 : 0.8, point.matrixTransform(picture.getScreenCTM().inverse()));
  }, { passive: false });
  picture.addEventListener('keydown', event => {
    const step = { ArrowLeft: [-60, 0], ArrowRight: [60, 0], ArrowUp: [0, -60], ArrowDown: [0, 60] };
    if (step[event.key] && !event.altKey) {
      event.preventDefault();
      pan(...step[event.key]);
    }
  });
  fit();
  return { fit, zoom };
}

// A browser takes a third of a second to draw a thousand boxes, so it is spared those that are out
// of sight, and text that is too small to read.
function hideUnseen(picture, boxes, places, view) {
  const reach = Math.max(view.width, view.height * 2);
  const [x, y] = [view.x + view.width / 2, view.y + view.height / 2];
  picture.classList.toggle('far', reach > 4000);
  places.forEach(([left, top, width, height], number) => {
    const isNear = Math.abs(left - x) < reach * 0.7 + width && Math.abs(top - y) < reach * 0.5 + height;
    boxes[number].classList.toggle('unseen', !isNear);
  });
}

function drawDiagram(diagram, currentAnchor, words) {
  const isLarge = diagram.boxes.length > 120;
  const boxes = diagram.boxes.map(box => drawBox(box, currentAnchor));
  const linksOfBox = boxes.map(() => []);
  const links = diagram.links.map(([parent, child, d, parentEnd, childEnd]) => {
    const link = svg('path', {
      class: 'link', d, 'marker-start': `url(#end-${parentEnd})`, 'marker-end': `url(#end-${childEnd})`,
    });
    linksOfBox[parent].push(link);
    linksOfBox[child].push(link);
    return link;
  });
  boxes.forEach((box, number) => {
    const light = on => () => linksOfBox[number].forEach(link => link.classList.toggle('lit', on));
    box.addEventListener('pointerenter', light(true));
    box.addEventListener('pointerleave', light(false));
  });

  const picture = svg('svg', {
    height: Math.max(diagram.size[1], 120), role: 'group', tabindex: 0, 'aria-label': words.diagram,
  }, linkEnds(), links, boxes);
  const { fit, zoom } = makeMovable(picture, diagram.size, view => {
    if (isLarge)
      hideUnseen(picture, boxes, diagram.boxes.map(box => box.at), view);
  });
  const button = (sign, name, action) => {
    const made = html('button', { type: 'button', title: name, 'aria-label': name }, sign);
    made.addEventListener('click', action);
    return made;
  };
  return html('figure', {}, html('div', { class: 'tools' },
    button('+', words.zoomIn, () => zoom(1.5)),
    button('−', words.zoomOut, () => zoom(1 / 1.5)),
    button(words.fit, words.fit, fit)), picture);
}

