// What the server sends, and the one library that brings no global type of its own.
declare const uPlot: typeof import("uplot");

/** A polygon's rings are JSON of their own, parsed only if it is near: each a list of steps north and east, from 0, 0 on. */
interface Outlines {
    perDegree: number;
    polygons: { corners: L.LatLngTuple[]; rings: string }[];
}

interface Places {
    ids: number[];
    names: string[];
    people: number[];
    latitudes: number[];
    longitudes: number[];
    regions: number[];
    regionNames: string[];
}

interface MapMeasure {
    label: string;
    isRare: boolean;
}

interface DocumentStatus {
    id: number;
    title: string;
    steps: number | null;
    startDate: string | null;
    hasMobility: boolean;
    stateNames: (string | null)[] | null;
    measures: MapMeasure[];
}

interface HostedDistrict {
    number: number;
    node: string;
    firstLocation: number;
    endLocation: number;
}

interface RunStatus {
    state: "starting" | "paused" | "running" | "finished" | "stopped" | "failed";
    isReplay: boolean;
    daysDone: number;
    days: number;
    seconds: number;
    log: string[];
    districts: HostedDistrict[];
}

interface Notice {
    id: number;
    text: string;
}

interface ViewState {
    version: number;
    document: DocumentStatus | null;
    run: RunStatus | null;
    configuration: Notice | null;
    fault: Notice | null;
    reading: string | null;
    hasReport: boolean;
}

interface Flow {
    from: number;
    to: number;
    amount: number;
}

interface FlowList {
    count: number;
    largest: Flow[];
}

interface PoolQuery {
    locations: number[];
    type?: number;
    centre?: number;
    pool?: number;
}

interface PoolNode {
    id: number;
    location: number;
    centres: number;
    pools: number;
    members: number;
    age: number;
}

interface FolderEntry {
    name: string;
    path: string;
    isFolder: boolean;
    canOpen: boolean;
}

interface FolderListing {
    path: string;
    parent: string | null;
    entries: FolderEntry[];
    roots: FolderEntry[];
}

interface KeyEntry {
    name: string;
    group: string;
    meaning: string;
    default: string;
    choices: string[];
    inRun: boolean;
    inRegion: boolean;
    isYaml?: boolean;
}

interface DraftSection {
    settings: Record<string, string>;
    source: number | null;
}

interface Form {
    source: string;
    path: string;
    sections: DraftSection[];
    inherited: Record<string, string>;
}

interface Remark {
    section: number;
    key: string | null;
    text: string;
    isFault: boolean;
}

/** A curve on the map, between two points of the world as it is at zoom 0. */
interface Arc {
    from: L.Point;
    to: L.Point;
    /** From 0 to 1, beside the largest. */
    weight: number;
    colour: string;
}
