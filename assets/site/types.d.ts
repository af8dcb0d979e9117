// What the page and the workers say to each other. explorer/site/in_browser/ has the other side.

export type Query = Record<string, string>;

/** What explorer/site/shell.py tells the page about this site. */
export interface Manifest {
  /** The folder of all the site's files but the page. */
  app: string;
  /** The address of each file that Python needs, by its name. */
  python: Record<string, string>;
  /** The file of each opening, by its address, or by its choice in the menus. */
  addresses: Record<string, string>;
  examples: Record<string, string>;
  exercises: Record<string, Exercise | undefined>;
  problems: [name: string, title: string][];
  ownLesson: string | null;
  limits: { fileBytes: number; memory: number };
}

export interface Exercise {
  title: string;
  problem: string;
  starter: string;
  flags: string;
  /** Safe to put in the page: see explorer/lessons/markdown.py. */
  html: string;
}

/** A film that was made in advance, with what the engine tells the player about it. */
export interface AdvanceFilm {
  /** The files of its parts, each of which has some of its fields. */
  film: string[];
  live: { commands: number };
  cue: { number: number };
}

export interface Opening {
  sidebar: SidebarState;
  players: Record<string, AdvanceFilm>;
}

export interface Field {
  kind: "menu" | "checkbox" | "number" | "text" | "note";
  name: string;
  label: string;
  value?: string | boolean;
  choices?: [value: string, text: string][];
  placeholder?: string;
}

export interface SidebarState {
  sections: Record<string, Field[]>;
  /** The preview of a loaded file. */
  sheet: object;
  /** Its groups, with their answers. */
  groups: object;
  /** The tab to open at first. */
  tab: string;
  notice: string;
  isError: boolean;
  /** Whether each algorithm that is chosen will bring its own example. */
  hasExample: boolean;
}

/** What a visitor has typed. */
export interface Program {
  text: string;
  function: string;
  flags: string;
}

/** The result of running a visitor's code, which that code could have forged. Show it only as text. */
export interface Verdict {
  /** "stopped" is a failure by time or memory, and "ready" means that no search was asked for. */
  kind: "passed" | "failed" | "stopped" | "ready" | "trouble";
  headline?: string;
  fault?: string;
  input?: string;
  rows?: [string, string][];
  hints?: string[];
  notes?: string[];
  line?: number | null;
}

export interface Command {
  action: string;
  number?: number;
  stop?: number;
  points?: string;
}

export type ToEngine =
  | { type: "open"; query: Query }
  | { type: "command"; mode: string; command: Command }
  | { type: "field"; name: string; value: string | boolean }
  | { type: "file"; name: string }
  | { type: "preview"; click: object }
  | { type: "qr"; mode: string; link: string }
  | { type: "report"; ticket: number; state: JobState }
  | { type: "no advance" }
  | ({ type: "run"; search: boolean } & Program)
  | { type: "stop" | "use input" };

export type JobState = "progress" | "done" | "failed";

export interface JobOrder {
  ticket: number;
  seconds: number;
  fresh: boolean;
}

/** Both workers send "ready" once, and "crashed" if their Python ends. */
export type FromPython = { type: "ready" } | { type: "crashed"; text: string };

export type FromEngine =
  | FromPython
  | { type: "channel"; mode: string; fields: Record<string, string> }
  | ({ type: "advance"; mode: string } & AdvanceFilm)
  | ({ type: "sidebar"; changes: number } & SidebarState)
  | ({ type: "job" } & JobOrder)
  | { type: "cancel"; ticket: number }
  | { type: "checking"; text: string }
  | { type: "verdict"; verdict: Verdict };

export type FromSandbox = FromPython | { type: JobState } | { type: "alarm"; seconds: number } | { type: "large heap" };

export type Send = (message: ToEngine, payload?: string | Uint8Array) => void;
