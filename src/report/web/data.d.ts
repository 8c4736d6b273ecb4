// What map_data.cpp and demand_data.cpp write. A list that would hold only its usual value is empty.

/** Whole numbers, each as its difference from the one before; see `unpack`. */
type Packed = string;

interface MapData {
  hasGraph: boolean;
  /** Left, bottom, right and top. */
  box: Box;
  typicalLength: number;
  nodes: {
    id: string[];
    label: string[];
    x: number[];
    y: number[];
    layer: Packed;
    labelOrder: Packed;
  };
  edges: { source: Packed; target: Packed; directed: Packed; lane: Packed; id: string[] };
  /** Only a routing grid has any. */
  panels: Panel[];
  views: ViewData[];
  results: ResultData[];
  failures: FailureData;
}

type Box = [number, number, number, number];

interface Panel {
  title: string;
  /** 0 for all. */
  layer: number;
  isVertical: boolean;
}

/** As `View` in views.hpp. */
interface ViewData {
  colours: string[];
  weights: number[];
  shades: Packed;
  result: number | null;
  hasDirections: boolean;
  worst: Packed;
  added: Packed;
  addedRims: Packed;
  cutting: Packed;
  discs: { node: number; radius: number; shade: number | null; losesDemand: boolean }[];
}

/** The lists are per edge of the map, with null for one that the result lacks. */
interface ResultData {
  capacity: (number | null)[];
  flow: (number | null)[];
  congestion: (number | null)[];
  price: (number | null)[];
  added: number[];
  /** The figure that the prices bound. */
  priced: "objective" | "total_length" | "carried" | "expansion";
  routing: string;
  sheds: boolean;
  hasBackground: boolean;
  demands: DemandData | null;
}

interface DemandData {
  /** In the result, of which the page may hold only some. */
  total: number;
  /** The edges of all routes together. */
  steps: number;
  position: Packed;
  /** -1 for a net or a customer. */
  source: Packed;
  target: Packed;
  routes: Packed;
  amount: number[];
  id: string[];
  /** Per route, its part of the demand's amount. */
  share: number[];
  edges: string;
  /** If demands are left out: per edge, how many of all cross it. */
  crossing?: Packed;
}

interface FailureData {
  name: string[];
  edgeCount: Packed;
  edges: Packed;
  cutOff: number[];
  /** The worst congestions. */
  rerouted: (number | null)[];
  given: (number | null)[];
  /** Under the given routing, or -1. */
  worstEdge: Packed;
}
