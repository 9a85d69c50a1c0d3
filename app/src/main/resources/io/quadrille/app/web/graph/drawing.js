// The canvas: terms as Cytoscape's nodes, where they lie, and the pointer and keys that pick one.

import cytoscape from '../lib/cytoscape/dist/cytoscape.esm.min.mjs';
import { isLiteral, parse, shortName } from '../terms.js';
import { onThemeChange } from '../theme.js';
import { layOut } from './layout.js';
import { graphStyle, TYPE_COLOURS } from './style.js';

const GLIDE = { duration: 350, easing: 'ease-in-out' };
const MOST_LABELLED_EDGES = 30;
const PADDING = 46;
const LARGEST_FIT = 1.1;
const LEGIBLE_ZOOM = 0.7;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

const nodeId = (term) => `node ${term}`;

/** A first place for a new node: near the centre, and apart from the others. */
const seed = ({ x, y }, index) => ({ x: x + Math.cos(index * GOLDEN_ANGLE), y: y + Math.sin(index * GOLDEN_ANGLE) });

export class Drawing {
  #cy;
  #fittedSize = '';
  /** The types that have a colour, in the order of the colours. */
  types = [];

  /** `onPick` gets the term of a node that is clicked or entered, and `onPoint` words for one that the keys reach. */
  constructor(container, { onPick, onPoint }) {
    const cy = cytoscape({ container, style: graphStyle(), maxZoom: 3, minZoom: 0.05, autounselectify: true });
    this.#cy = cy;
    cy.on('tap', 'node', ({ target }) => onPick(target.data('term')));
    cy.on('mouseover', 'node', ({ target }) => this.#point(target));
    cy.on('mouseout', 'node', () => this.#point(cy.collection()));
    cy.on('mouseover mouseout', 'node', ({ type }) => container.classList.toggle('over-node', type === 'mouseover'));
    onThemeChange(() => cy.style(graphStyle()));
    new ResizeObserver(() => {
      if (container.clientWidth > 0 && this.#size !== this.#fittedSize) this.fit();
    }).observe(container);
    container.onkeydown = (event) => {
      const pointed = cy.nodes('.pointed');
      const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
      if (event.key === 'Enter' && pointed.nonempty()) onPick(pointed.data('term'));
      if (!step || cy.nodes().empty()) return;
      event.preventDefault();
      const nodes = cy.nodes().toArray();
      const index = nodes.findIndex((node) => node.same(pointed));
      const next = nodes.at(index < 0 ? 0 : (index + step) % nodes.length);
      this.#point(next);
      if (!this.#inSight(next)) cy.center(next);
      onPoint(next.data('label'));
    };
  }

  get counts() {
    return { nodes: this.#cy.nodes().length, edges: this.#cy.edges().length };
  }

  #has(term) {
    return this.#node(term).nonempty();
  }

  clear() {
    this.#cy.elements().remove();
    this.types = [];
  }

  /** Adds what is not there yet, around the node `anchor` if one is named. */
  add({ nodes, edges }, descriptions, anchor) {
    const cy = this.#cy;
    const before = cy.nodes().stop(true, true).length;
    const centre = { x: 0, y: 0, ...this.#node(anchor).position() };
    cy.batch(() => {
      nodes.filter((term) => !this.#has(term)).forEach((term, index) => {
        const { name, type } = descriptions.get(term) ?? {};
        const data = { id: nodeId(term), term, name, label: shortName(name ?? term), colour: this.#colourOf(type) };
        cy.add({ data, classes: isLiteral(term) ? 'literal' : parse(term).kind, position: seed(centre, index) });
      });
      for (const { subject, predicate, object, implied } of edges) {
        const id = JSON.stringify([subject, predicate, object]);
        if (cy.hasElementWithId(id) || !this.#has(subject) || !this.#has(object)) continue;
        const data = { id, source: nodeId(subject), target: nodeId(object), label: predicate && shortName(predicate) };
        cy.add({ data, classes: implied ? 'implied' : '' });
      }
      cy.edges().toggleClass('labelled', cy.edges().length <= MOST_LABELLED_EDGES);
    });
    cy.style().update();
    if (cy.nodes().length > before) this.#arrange(before > 0, this.#node(anchor));
  }

  /** Marks one node, or with no term, none. */
  choose(term) {
    this.#cy.nodes().removeClass('chosen');
    this.#point(this.#node(term).addClass('chosen'));
  }

  zoomBy(factor) {
    const cy = this.#cy;
    cy.zoom({ level: cy.zoom() * factor, renderedPosition: { x: cy.width() / 2, y: cy.height() / 2 } });
  }

  fit() {
    const cy = this.#cy;
    this.#fittedSize = this.#size;
    cy.stop().resize().fit(undefined, PADDING);
    if (cy.zoom() > LARGEST_FIT) cy.zoom(LARGEST_FIT).center();
  }

  get #size() {
    const { clientWidth, clientHeight } = this.#cy.container();
    return `${clientWidth} ${clientHeight}`;
  }

  #node(term) {
    return term === undefined ? this.#cy.collection() : this.#cy.getElementById(nodeId(term));
  }

  #inSight(node) {
    const { x, y } = node.renderedPosition();
    return x > 0 && y > 0 && x < this.#cy.width() && y < this.#cy.height();
  }

  #colourOf(type) {
    if (type !== undefined && !this.types.includes(type) && this.types.length < TYPE_COLOURS) this.types.push(type);
    return this.types.indexOf(type);
  }

  #point(node) {
    this.#cy.elements().removeClass('pointed near');
    node.addClass('pointed').union(this.#cy.nodes('.chosen')).connectedEdges().addClass('near');
  }

  /** Lays the graph out, and shows all of it or what is legible around the anchor. A graph that has grown glides. */
  #arrange(grown, anchor) {
    const cy = this.#cy;
    const nodes = cy.resize().nodes();
    const from = new Map(nodes.map((node) => [node.id(), { ...node.position() }]));
    const fromView = { zoom: cy.zoom(), pan: { ...cy.pan() } };
    const places = new Map(nodes.map((node) => {
      const { w, h } = node.boundingBox();
      return [node.id(), { ...node.position(), width: w, height: h }];
    }));
    const edges = cy.edges().map((edge) => [places.get(edge.data('source')), places.get(edge.data('target'))]);
    const room = (extent) => Math.max(200, extent - 2 * PADDING);
    layOut([...places.values()], edges, { width: room(cy.width()), height: room(cy.height()), keepShape: grown });
    const place = (node) => ({ x: places.get(node.id()).x, y: places.get(node.id()).y });
    nodes.positions(place);
    this.fit();
    if (anchor.nonempty() && cy.zoom() < LEGIBLE_ZOOM) cy.zoom(LEGIBLE_ZOOM).center(anchor);
    if (!grown || matchMedia('(prefers-reduced-motion: reduce)').matches) return;
    const view = { zoom: cy.zoom(), pan: { ...cy.pan() } };
    nodes.positions((node) => from.get(node.id()));
    nodes.forEach((node) => node.animate({ position: place(node) }, GLIDE));
    cy.viewport(fromView).animate(view, GLIDE);
  }
}
