// The types that the package has released. Those under a plain name are as narrow as in the first
// release, which knew only formulas over yes/no tests. Those named `Any…` cover every problem.

/** @import * as Analysis from "../analysis/types.js" */
/** @import * as Draw from "../draw/index.js" */
/** @import * as Inputs from "../input/types.js" */
/** @import * as Plain from "../types.js" */

/** @typedef {Plain.CallOptions} CallOptions */
/** @typedef {Plain.Content} Content */
/** @typedef {Plain.InputOptions} InputOptions */
/** @typedef {Plain.OpenNode} OpenNode */
/** @typedef {Plain.SearchOptions} SearchOptions */
/** @typedef {Plain.SetupNode} SetupNode */
/** @typedef {Analysis.Change} Change */
/** @typedef {Analysis.Choice} Choice */
/** @typedef {Analysis.Curve} Curve */
/** @typedef {Analysis.Grade} Grade */
/** @typedef {Analysis.HeldOutCost} HeldOutCost */
/** @typedef {Analysis.Loss} Loss */
/** @typedef {Analysis.Parameter} Parameter */
/** @typedef {Analysis.RuleCost} RuleCost */
/** @typedef {Analysis.Rules} Rules */
/** @typedef {Analysis.Spending} Spending */
/** @typedef {Analysis.Sweep} Sweep */
/** @typedef {Analysis.TradeOff} TradeOff */
/** @typedef {Analysis.VariableSpending} VariableSpending */
/** @typedef {Draw.GraphArc} GraphArc */
/** @typedef {Draw.SceneArc} SceneArc */
/** @typedef {Draw.SvgElement} SvgElement */
/** @typedef {import("../export/index.js").Format} Format */
/** @typedef {import("../network/index.js").NetworkNode} NetworkNode */
/** @typedef {import("../options.js").OptionSpec} OptionSpec */
/**
 * @template Value
 * @typedef {Analysis.WatchOptions<Value>} WatchOptions
 */

// Input

/** @typedef {Plain.Input} AnyInput */
/** @typedef {Plain.InputKind} AnyInputKind */
/** @typedef {Plain.FileNames} AnyFileNames */
/** @typedef {Plain.Diagnostic} AnyDiagnostic */
/** @typedef {Exclude<AnyInputKind, "cases">} InputKind */
/** @typedef {Plain.SingleFileNames} FileNames */
/** @typedef {Pick<AnyInput, "costs" | "network" | "cases"> & { formula: Content, names?: FileNames }} FormulaInput */
/** @typedef {FormulaInput & InputOptions} Input */
/** @typedef {Omit<AnyDiagnostic, "input" | "file"> & { input: InputKind }} Diagnostic */
/**
 * @typedef {Omit<Inputs.Inspection, "format" | "variables" | "errors" | "warnings"> & {
 *   format: "typed" | "dimacs" | null, errors: Diagnostic[], warnings: Diagnostic[],
 *   variables: (Inputs.InspectedVariable & {
 *     probability: number, probabilitySource: "default" | "table" | "weights" | "network"
 *   })[]
 * }} FormulaInspection
 */
/**
 * @template Kind
 * @typedef {Omit<Inputs.FileText, "kind" | "warnings"> & { kind: Kind, warnings?: Diagnostic[] }} FileText
 */

// Diagrams

/** @typedef {{ value: boolean }} VerdictNode */
/** @typedef {{ variable: string, whenFalse: number, whenTrue: number }} TestNode */
/** @typedef {VerdictNode | TestNode} DiagramNode */
/** @typedef {{ outcome: string }} OutcomeNode */
/** @typedef {{ variable: string, branches: { answers: string[], next: number }[] }} ChoiceNode */
/** @typedef {DiagramNode | OutcomeNode | ChoiceNode | SetupNode | OpenNode} AnyNode */

/**
 * Nodes 0 and 1 are the verdicts false and true. A test comes after both of its successors.
 * @typedef {{ root: number, nodes: DiagramNode[] }} Diagram
 */
/**
 * The first nodes are all the verdicts or outcomes. Every other comes after its successors. A named
 * answer that cannot occur has no branch.
 * @typedef {{ root: number, nodes: AnyNode[] }} AnyDiagram
 */
/**
 * `chanceTrue` is the chance that a node's yes/no test comes out true, once there.
 * @typedef {Pick<Plain.Flow, "reach" | "costToGo"> & { chanceTrue: number[] }} Flow
 */
/**
 * `branchChances` is there unless every node is a verdict, open or a yes/no test.
 * @typedef {Flow & Partial<Pick<Plain.Flow, "branchChances" | "cases" | "branchCases" | "chanceWrong" | "branchChanceWrong">>} AnyFlow
 */
/**
 * @typedef {Pick<Plain.Outline, "root" | "closedShare" | "writtenCost" | "upperBound"> & {
 *   nodes: (DiagramNode | OpenNode)[], flow: Flow & { chanceVerdict?: (number | null)[] }
 * }} Outline
 */

// Results

/** @typedef {Plain.Variable} AnyVariable */
/** @typedef {Omit<AnyVariable, "probability" | "answers"> & { probability: number }} Variable */
/** @typedef {Exclude<Plain.Ending, "gap">} Ending */
/** @typedef {Pick<Plain.ResultBase, "ending" | "variables" | "setups" | "outcomes" | "cases">} AnyProblem */
/** @typedef {Omit<Plain.ResultBase, "outline" | "probabilityTrue"> & { outline?: Outline | null }} AnyResultBase */
/**
 * @typedef {Omit<AnyResultBase, keyof AnyProblem> & { ending: Ending | null, variables: Variable[] }} ResultBase
 */
/**
 * @typedef {Pick<Plain.Solved, "status" | "expectedCost"> & {
 *   probabilityTrue: number, diagram: Diagram, flow: Flow
 * }} VerifiedDiagram
 */
/** @typedef {Plain.NoDiagram & { probabilityTrue: null }} NoDiagram */
/** @typedef {ResultBase & VerifiedDiagram} SolvedResult */
/** @typedef {SolvedResult | (ResultBase & NoDiagram)} Result */
/**
 * @typedef {AnyResultBase & Pick<Plain.Solved, "status" | "expectedCost" | "probabilityTrue"> & {
 *   diagram: AnyDiagram, flow: AnyFlow
 * }} AnySolved
 */
/** @typedef {Plain.NoDiagram & Pick<Plain.ResultBase, "probabilityTrue">} AnyUnsolved */
/** @typedef {AnySolved | (AnyResultBase & AnyUnsolved)} AnyResult */

/**
 * `result` is a verified diagram that is cheaper than the one before. `preview` is the same, and is
 * also there when it has only an outline.
 * @typedef {Omit<Plain.Progress, "preview"> & { result?: SolvedResult, preview?: AnyResult }} Progress
 */
/** @typedef {Omit<Plain.ProgressOptions, "onProgress"> & { onProgress?: (progress: Progress) => void }} ProgressOptions */
/** @typedef {SearchOptions & InputOptions & CallOptions & ProgressOptions} SolveOptions */
/** @typedef {Omit<Plain.ResumeOptions, "onProgress"> & ProgressOptions} ResumeOptions */
/** @typedef {Omit<import("../solve/index.js").Job, "input"> & { input: Input }} Job */

/**
 * @typedef {Omit<import("../network/index.js").AssumedIndependence, "diagram" | "flow"> &
 *   Pick<AnySolved, "diagram" | "flow">} AnyAssumedIndependence
 */
/**
 * @typedef {Pick<AnyAssumedIndependence, "proved" | "assumedCost" | "realCost"> &
 *   Pick<SolvedResult, "diagram" | "flow" | "variables">} AssumedIndependence
 */

// Analyses

/** @typedef {{ variable: string, value: boolean }} Outcome */
/** @typedef {Analysis.Answered} AnyOutcome */
/** @typedef {Analysis.Step} AnyStep */
/**
 * `chanceTrue` is that the test at `node` comes out true, and `chanceVerdict` that the verdict will.
 * @typedef {Analysis.Walk & { chanceTrue: number, chanceVerdict: number }} AnyWalk
 */
/**
 * @typedef {Omit<AnyWalk, "steps" | "branchChances" | "outcomeChances"> & {
 *   steps: (Outcome & { chance: number, spent: number })[]
 * }} Walk
 */
/** @typedef {Analysis.Simulation} AnySimulation */
/** @typedef {Omit<AnySimulation, "outcomeCounts">} Simulation */

/** @typedef {{ variable: string, whenFalse?: Plan, whenTrue?: Plan }} PlannedTest */
/** @typedef {PlannedTest | null} Plan A tree of tests. Verdicts and open branches are left out. */
/**
 * A test with named answers has `when`, with a plan for any of them. Set-up steps are left out.
 * @typedef {{ variable: string, whenFalse?: AnyPlan, whenTrue?: AnyPlan, when?: { [answer: string]: AnyPlan } }} AnyPlannedTest
 */
/** @typedef {AnyPlannedTest | null} AnyPlan */
/**
 * Where mistakes are allowed, a plan may stop at any branch and name an outcome.
 * @typedef {{ variable: string, whenFalse?: GuessingPlan, whenTrue?: GuessingPlan, when?: { [answer: string]: GuessingPlan } } | Analysis.PlannedStop | null} GuessingPlan
 */
/** @typedef {Omit<Analysis.PlanBranch, "node"> & { node: AnyNode, chanceTrue: number }} AnyBranch */
/**
 * @typedef {Pick<AnyBranch, "reach" | "chanceTrue" | "remaining"> & {
 *   node: DiagramNode | OpenNode, path: Outcome[], candidates: Variable[]
 * }} Branch
 */
/** @typedef {Omit<Analysis.CheckedPlan, "branches"> & { branches: AnyBranch[] }} AnyStrategy */
/** @typedef {Omit<Analysis.CheckedPlan, "branches"> & { branches: Branch[] }} Strategy */

// Drawing

/** @typedef {Draw.Graph} AnyGraph */
/** @typedef {Draw.Scene} AnyScene */
/** @typedef {Omit<Draw.GraphNode, "kind"> & { kind: "test" | "true" | "false" | "open" | "folded" }} GraphNode */
/** @typedef {Omit<AnyGraph, "nodes"> & { nodes: GraphNode[] }} Graph */
/** @typedef {Omit<Draw.SceneNode, "kind"> & GraphNode} SceneNode */
/** @typedef {Omit<AnyScene, "nodes"> & { nodes: SceneNode[] }} Scene */
/** @typedef {Omit<Draw.GraphOptions, "unfolded" | "path"> & { unfolded?: boolean[][], path?: boolean[] }} GraphOptions */
/** @typedef {{ id: string, index: number, reach: number, next?: [Place, Place] }} Place */
/**
 * @typedef {object} Drawable
 * @property {Pick<Outline, "root" | "nodes">} diagram An open node is a branch still to be decided.
 * @property {{ name: string, cost: number }[]} variables
 * @property {Omit<Flow, "costToGo">} [flow]
 */
/**
 * @typedef {Omit<Draw.Drawable, "diagram" | "flow"> & {
 *   diagram: AnyDiagram & { closedShare?: number }, flow?: Omit<AnyFlow, "costToGo"> & Partial<AnyFlow>
 * }} AnyDrawable
 */

export {};
