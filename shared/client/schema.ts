// Generated from openapi.yaml by `npm run openapi`. Do not edit.

export type AnyPrior =
  IsotropicPrior | FanInPrior | LaplacePrior | StudentTPrior | CauchyPrior | HorseshoePrior | ArdPrior | LearntPrior;
/**
 * Of every angle, given or reported. When absent, degrees if the rows hold an angle beyond ±2π.
 */
export type AngleUnit = 'radians' | 'degrees';
export type GaussianPrior = IsotropicPrior | FanInPrior;
export type JobStatus = 'queued' | 'running' | 'succeeded' | 'failed' | 'canceled';
/**
 * The options of the chosen `method`, as `GET /methods` lists them.
 */
export type ChangepointsOptions = RobustBocpdOptions | BocpdmsOptions;
export type Normalization = NoNormalization | BatchNorm | SteinBatchNorm;
export type ColumnType = 'number' | 'category' | 'boolean' | 'date' | 'text' | 'array';
export type Datatype =
  | 'BOOL'
  | 'UINT8'
  | 'UINT16'
  | 'UINT32'
  | 'UINT64'
  | 'INT8'
  | 'INT16'
  | 'INT32'
  | 'INT64'
  | 'FP16'
  | 'FP32'
  | 'FP64'
  | 'BYTES';
export type DenseNetwork = LinearNetwork | MlpNetwork;
/**
 * For a policy that explores: one version follows one posterior draw for each episode.
 */
export type Episode = string | number;
/**
 * For a `bayesian-quantized-network`: answer from the moments of all its networks (`analytic`, when absent), from some drawn networks (`sample`), or from the most probable one (`map`). For a policy: take the best action (`exploit`, when absent), or one that also gathers knowledge (`explore`).
 */
export type PredictionMode = 'analytic' | 'sample' | 'map' | 'exploit' | 'explore';
export type Prior =
  IsotropicPrior | FanInPrior | LaplacePrior | StudentTPrior | CauchyPrior | HorseshoePrior | ArdPrior;
/**
 * The options of the chosen `method`, as `GET /methods` lists them.
 */
export type FitOptions =
  | VaeOptions
  | StickBreakingVaeOptions
  | LatentMixtureVaeOptions
  | DensityRatioOptions
  | AdversarialAutoencoderViOptions
  | ArDaeVaeOptions
  | LieMksdeOptions
  | LieKsdTestOptions
  | LieKsdEmOptions
  | BbgviOptions
  | KsdBayesOptions;
/**
 * What the columns hold, in order: an angle, three angles, a unit quaternion, or a matrix row by row. When absent, it follows from their number and names.
 */
export type RotationRepresentation = 'angle' | 'roll-pitch-yaw' | 'yaw-pitch-roll' | 'wxyz' | 'xyzw' | 'matrix';
export type HeavyTailedPrior = StudentTPrior | CauchyPrior;
export type Perturbation = DropoutPerturbation | RotationPerturbation;
export type Job =
  | TrainJob
  | PredictJob
  | EvaluateJob
  | PruneJob
  | SampleJob
  | ThinJob
  | FitJob
  | ChangepointsJob
  | PriorJob
  | PolicyJob;
/**
 * The column to predict, or several columns of numbers.
 */
export type Target = string | string[];
export type Task = 'regression' | 'classification';
/**
 * The options of the chosen `method`, as `GET /methods` lists them.
 */
export type MethodOptions =
  | AutoOptions
  | BayesianLinearOptions
  | GaussianProcessOptions
  | DeepEnsembleOptions
  | SwagOptions
  | MultiSwagOptions
  | SvgdOptions
  | HybridSvgdOptions
  | FhbiOptions
  | BayesByBackpropOptions
  | GviBnnOptions
  | BbviOptions
  | RandomProjectionBnnOptions
  | StudentTBnnOptions
  | HorseshoeBnnOptions
  | ScaleMixtureEmOptions
  | NoisyAdamOptions
  | VpropOptions
  | HierarchicalNoisyAdamOptions
  | NoisyKfacOptions
  | VifaOptions
  | LaplaceOptions
  | McDropoutOptions
  | MultiplicativeNoiseOptions
  | SghmcOptions
  | NutsOptions
  | AdaptiveHmcOptions
  | VepPbpOptions
  | VariationalCommitteeOptions
  | BayesianQuantizedNetworkOptions
  | RobustDgpOptions
  | AsyncEigenProOptions
  | JointContrastiveViOptions
  | StickBreakingSemiSupervisedOptions;
export type Network = LinearNetwork | MlpNetwork | CnnNetwork | ResnetNetwork | VitNetwork | UnetNetwork;
/**
 * The distribution of a regression target around its prediction. Chosen from the data when absent.
 */
export type Likelihood = 'gaussian' | 'student-t' | 'mixture' | 'lognormal' | 'poisson' | 'negative-binomial';
/**
 * The options of the chosen `method`, as `GET /methods` lists them.
 */
export type PruneOptions = SprPruningOptions;
/**
 * For the contrastive methods: what was observed, by name. These are `data` variables for `prior-contrastive-vi`, and generated quantities or columns for `joint-contrastive-vi`. With a list, each quantity of the result gains a first index.
 */
export type Observed =
  | {
      [k: string]: unknown;
    }
  | {
      [k: string]: unknown;
    }[];
/**
 * The options of the chosen `method`, as `GET /methods` lists them.
 */
export type SampleOptions =
  | NutsSamplingOptions
  | AdaptiveHmcSamplingOptions
  | AdaptiveRmhmcSamplingOptions
  | PriorContrastiveViSamplingOptions
  | JointContrastiveViSamplingOptions
  | RegsSamplingOptions
  | ArDaeSamplingOptions
  | ArDaeMaxEntropySamplingOptions
  | SvgdSamplingOptions
  | HybridSvgdSamplingOptions
  | SteinIsSamplingOptions
  | SteinPathSamplingOptions
  | SchrodingerFollmerSamplingOptions;
/**
 * The options of the chosen `method`, as `GET /methods` lists them.
 */
export type ThinOptions = KsdThinningOptions;
/**
 * The options of the chosen `method`, as `GET /methods` lists them.
 */
export type PriorOptions = InvariantPriorOptions | ReferencePriorOptions;
/**
 * The options of the chosen `method`, as `GET /methods` lists them.
 */
export type PolicyOptions =
  | SteeringOptions
  | PsrlOptions
  | VarIdsOptions
  | KsrlOptions
  | MpcPsrlOptions
  | CkilOptions
  | BehaviourCloningOptions
  | ArDaeSacOptions;
export type JobRequest =
  | TrainRequest
  | PredictJobRequest
  | EvaluateRequest
  | PruneRequest
  | SampleRequest
  | ThinRequest
  | FitRequest
  | ChangepointsRequest
  | PriorRequest
  | PolicyRequest;
export type JobType =
  'train' | 'predict' | 'evaluate' | 'prune' | 'sample' | 'thin' | 'fit' | 'changepoints' | 'prior' | 'policy';
export type ModelTask = 'regression' | 'classification' | 'density' | 'changepoints' | 'prior' | 'policy';
export type Prediction =
  | RegressionPrediction
  | ClassificationPrediction
  | MultiTargetPrediction
  | DensityPrediction
  | SeriesPrediction
  | MultiSeriesPrediction
  | PolicyPrediction;

export interface Api {
  schemas: {
    ActionColumn: ActionColumn;
    ActionOutcome: ActionOutcome;
    ActionValue: ActionValue;
    AdaptiveHmcOptions: AdaptiveHmcOptions;
    AdaptiveHmcSamplingOptions: AdaptiveHmcSamplingOptions;
    AdaptiveRmhmcSamplingOptions: AdaptiveRmhmcSamplingOptions;
    AdversarialAutoencoderViOptions: AdversarialAutoencoderViOptions;
    Agreement: Agreement;
    AngleUnit: AngleUnit;
    AnyPrior: AnyPrior;
    ApiKey: ApiKey;
    ApiKeyList: ApiKeyList;
    ArDaeMaxEntropySamplingOptions: ArDaeMaxEntropySamplingOptions;
    ArDaeSacOptions: ArDaeSacOptions;
    ArDaeSamplingOptions: ArDaeSamplingOptions;
    ArDaeVaeOptions: ArDaeVaeOptions;
    ArdPrior: ArdPrior;
    Artifact: Artifact;
    AsyncEigenProOptions: AsyncEigenProOptions;
    AutoOptions: AutoOptions;
    BatchNorm: BatchNorm;
    BayesByBackpropOptions: BayesByBackpropOptions;
    BayesianLinearOptions: BayesianLinearOptions;
    BayesianQuantizedNetworkOptions: BayesianQuantizedNetworkOptions;
    BbgviOptions: BbgviOptions;
    BbviOptions: BbviOptions;
    BehaviourCloningOptions: BehaviourCloningOptions;
    BlendReport: BlendReport;
    BocpdmsOptions: BocpdmsOptions;
    CalibrationPoint: CalibrationPoint;
    CandidateReport: CandidateReport;
    CauchyPrior: CauchyPrior;
    CellFormat: CellFormat;
    CellInterval: CellInterval;
    ChainReport: ChainReport;
    ChangepointsJob: ChangepointsJob;
    ChangepointsOptions: ChangepointsOptions;
    ChangepointsRequest: ChangepointsRequest;
    ChangepointsResult: ChangepointsResult;
    CkilOptions: CkilOptions;
    ClassificationPrediction: ClassificationPrediction;
    CnnNetwork: CnnNetwork;
    Coefficient: Coefficient;
    Column: Column;
    ColumnType: ColumnType;
    CommitteeReport: CommitteeReport;
    ConstantScores: ConstantScores;
    CostTerm: CostTerm;
    Coverage: Coverage;
    CriticalValues: CriticalValues;
    CurvePoint: CurvePoint;
    Dataset: Dataset;
    DatasetPage: DatasetPage;
    Datatype: Datatype;
    DeepEnsembleOptions: DeepEnsembleOptions;
    DenseNetwork: DenseNetwork;
    DensityPrediction: DensityPrediction;
    DensityRatioOptions: DensityRatioOptions;
    DimensionPoint: DimensionPoint;
    Discrepancy: Discrepancy;
    DropoutPerturbation: DropoutPerturbation;
    Edge: Edge;
    EnvironmentOptions: EnvironmentOptions;
    Episode: Episode;
    EvaluateJob: EvaluateJob;
    EvaluateRequest: EvaluateRequest;
    EvaluateResult: EvaluateResult;
    Evaluation: Evaluation;
    Evidence: Evidence;
    FanInPrior: FanInPrior;
    FhbiOptions: FhbiOptions;
    Field: Field;
    FilterReport: FilterReport;
    FitJob: FitJob;
    FitOptions: FitOptions;
    FitReport: FitReport;
    FitRequest: FitRequest;
    FitResult: FitResult;
    ForecastScores: ForecastScores;
    GaussianComponent: GaussianComponent;
    GaussianPrior: GaussianPrior;
    GaussianProcessOptions: GaussianProcessOptions;
    GoodnessOfFit: GoodnessOfFit;
    GviBnnOptions: GviBnnOptions;
    Health: Health;
    HeavyTailedPrior: HeavyTailedPrior;
    HierarchicalNoisyAdamOptions: HierarchicalNoisyAdamOptions;
    HorseshoeBnnOptions: HorseshoeBnnOptions;
    HorseshoePrior: HorseshoePrior;
    HybridSvgdOptions: HybridSvgdOptions;
    HybridSvgdSamplingOptions: HybridSvgdSamplingOptions;
    Importance: Importance;
    InferenceError: InferenceError;
    InferenceNotes: InferenceNotes;
    InferenceParameters: InferenceParameters;
    InferenceRequest: InferenceRequest;
    InferenceResponse: InferenceResponse;
    InputTensor: InputTensor;
    Insights: Insights;
    Interval: Interval;
    InvariantPriorOptions: InvariantPriorOptions;
    IsotropicPrior: IsotropicPrior;
    Job: Job;
    JobPage: JobPage;
    JobRequest: JobRequest;
    JobState: JobState;
    JobStatus: JobStatus;
    JobSummary: JobSummary;
    JobType: JobType;
    JointContrastiveViOptions: JointContrastiveViOptions;
    JointContrastiveViSamplingOptions: JointContrastiveViSamplingOptions;
    KeyRequest: KeyRequest;
    KsdBayesOptions: KsdBayesOptions;
    KsdThinningOptions: KsdThinningOptions;
    KsrlOptions: KsrlOptions;
    LangevinOptions: LangevinOptions;
    LaplaceOptions: LaplaceOptions;
    LaplacePrior: LaplacePrior;
    LastLayerReport: LastLayerReport;
    LatentMixtureVaeOptions: LatentMixtureVaeOptions;
    LayerKernel: LayerKernel;
    LearntPrior: LearntPrior;
    LieKsdEmOptions: LieKsdEmOptions;
    LieKsdTestOptions: LieKsdTestOptions;
    LieMksdeOptions: LieMksdeOptions;
    Likelihood: Likelihood;
    LinearNetwork: LinearNetwork;
    LogColumns: LogColumns;
    McDropoutOptions: McDropoutOptions;
    Method: Method;
    MethodList: MethodList;
    MethodOptions: MethodOptions;
    MlpNetwork: MlpNetwork;
    ModeReports: ModeReports;
    Model: Model;
    ModelMetadata: ModelMetadata;
    ModelPage: ModelPage;
    ModelReady: ModelReady;
    ModelTask: ModelTask;
    MpcPsrlOptions: MpcPsrlOptions;
    MultiSeriesPrediction: MultiSeriesPrediction;
    MultiSwagOptions: MultiSwagOptions;
    MultiTargetPrediction: MultiTargetPrediction;
    MultiplicativeNoiseOptions: MultiplicativeNoiseOptions;
    Network: Network;
    NewApiKey: NewApiKey;
    NextValue: NextValue;
    NoNormalization: NoNormalization;
    NoisyAdamOptions: NoisyAdamOptions;
    NoisyKfacOptions: NoisyKfacOptions;
    Normalization: Normalization;
    NutsOptions: NutsOptions;
    NutsSamplingOptions: NutsSamplingOptions;
    Observed: Observed;
    OneStepCheck: OneStepCheck;
    Outliers: Outliers;
    OutputTensor: OutputTensor;
    ParticleReport: ParticleReport;
    Perturbation: Perturbation;
    Placement: Placement;
    PolicyFindings: PolicyFindings;
    PolicyJob: PolicyJob;
    PolicyOptions: PolicyOptions;
    PolicyPrediction: PolicyPrediction;
    PolicyProblem: PolicyProblem;
    PolicyReport: PolicyReport;
    PolicyRequest: PolicyRequest;
    PolicyResult: PolicyResult;
    Pool: Pool;
    PredictJob: PredictJob;
    PredictJobRequest: PredictJobRequest;
    PredictRequest: PredictRequest;
    PredictResponse: PredictResponse;
    PredictResult: PredictResult;
    Prediction: Prediction;
    PredictionMode: PredictionMode;
    Prior: Prior;
    PriorComponent: PriorComponent;
    PriorContrastiveViSamplingOptions: PriorContrastiveViSamplingOptions;
    PriorJob: PriorJob;
    PriorOptions: PriorOptions;
    PriorReport: PriorReport;
    PriorRequest: PriorRequest;
    PriorResult: PriorResult;
    PriorTransition: PriorTransition;
    Problem: Problem;
    Progress: Progress;
    ProjectionMember: ProjectionMember;
    Projections: Projections;
    PropagationReport: PropagationReport;
    PruneJob: PruneJob;
    PruneOptions: PruneOptions;
    PruneRequest: PruneRequest;
    PruneResult: PruneResult;
    Pruning: Pruning;
    PruningCurve: PruningCurve;
    PruningPoint: PruningPoint;
    PsrlOptions: PsrlOptions;
    QuantitySummary: QuantitySummary;
    Quantization: Quantization;
    QueueDepth: QueueDepth;
    RandomProjectionBnnOptions: RandomProjectionBnnOptions;
    Reconstruction: Reconstruction;
    ReferencePriorOptions: ReferencePriorOptions;
    RegressionPrediction: RegressionPrediction;
    RegsSamplingOptions: RegsSamplingOptions;
    Relevance: Relevance;
    RequestedOutput: RequestedOutput;
    ResnetNetwork: ResnetNetwork;
    RobustBocpdOptions: RobustBocpdOptions;
    RobustDgpOptions: RobustDgpOptions;
    RotationHypothesis: RotationHypothesis;
    RotationPerturbation: RotationPerturbation;
    RotationRepresentation: RotationRepresentation;
    RowPage: RowPage;
    RowWeight: RowWeight;
    RunLength: RunLength;
    SampleDiagnostics: SampleDiagnostics;
    SampleJob: SampleJob;
    SampleOptions: SampleOptions;
    SamplePlacement: SamplePlacement;
    SampleRequest: SampleRequest;
    SampleResult: SampleResult;
    ScaleMixtureEmOptions: ScaleMixtureEmOptions;
    SchrodingerFollmerSamplingOptions: SchrodingerFollmerSamplingOptions;
    Segment: Segment;
    SegmentModel: SegmentModel;
    SegmentModelReport: SegmentModelReport;
    SegmentSummary: SegmentSummary;
    Selection: Selection;
    Sensitivity: Sensitivity;
    SeriesPrediction: SeriesPrediction;
    ServerLive: ServerLive;
    ServerMetadata: ServerMetadata;
    ServerReady: ServerReady;
    SghmcOptions: SghmcOptions;
    SolverReport: SolverReport;
    Split: Split;
    SprPruningOptions: SprPruningOptions;
    StateColumn: StateColumn;
    SteeringOptions: SteeringOptions;
    SteinBatchNorm: SteinBatchNorm;
    SteinIsSamplingOptions: SteinIsSamplingOptions;
    SteinPathSamplingOptions: SteinPathSamplingOptions;
    StepError: StepError;
    StickBreakingSemiSupervisedOptions: StickBreakingSemiSupervisedOptions;
    StickBreakingVaeOptions: StickBreakingVaeOptions;
    StudentTBnnOptions: StudentTBnnOptions;
    StudentTPrior: StudentTPrior;
    SvgdOptions: SvgdOptions;
    SvgdSamplingOptions: SvgdSamplingOptions;
    SwagOptions: SwagOptions;
    Target: Target;
    TargetScores: TargetScores;
    Task: Task;
    TensorMetadata: TensorMetadata;
    ThinJob: ThinJob;
    ThinOptions: ThinOptions;
    ThinRequest: ThinRequest;
    ThinResult: ThinResult;
    TrainJob: TrainJob;
    TrainRequest: TrainRequest;
    TrainResult: TrainResult;
    UnetNetwork: UnetNetwork;
    VaeOptions: VaeOptions;
    Validation: Validation;
    VarIdsOptions: VarIdsOptions;
    VariationalCommitteeOptions: VariationalCommitteeOptions;
    VepPbpOptions: VepPbpOptions;
    VifaOptions: VifaOptions;
    VitNetwork: VitNetwork;
    VpropOptions: VpropOptions;
    Webhook: Webhook;
    WebhookEvent: WebhookEvent;
    Worker: Worker;
    WorkerList: WorkerList;
    WorthTrying: WorthTrying;
  };
  queries: Queries;
  options: OptionsByMethod;
}
/**
 * An action is one column of labels, or some columns of bounded numbers.
 */
export interface ActionColumn {
  name: string;
  /**
   * Every value that it can take, seen or not. "3" also stands for the number 3.
   *
   * @minItems 1
   * @maxItems 500
   */
  labels?: string[];
  /**
   * For a number: the least allowed. By default the least in the log.
   */
  lower?: number;
  /**
   * The most allowed, likewise.
   */
  upper?: number;
}
/**
 * For a row that has the action columns too: what that action would bring.
 */
export interface ActionOutcome {
  /**
   * The expected return of the action, if the policy goes on from there.
   */
  value?: number;
  credibleInterval?: Interval;
  /**
   * Whether the log has nothing like this state with this action.
   */
  outOfDistribution: boolean;
  /**
   * For a planner: each state column after the action, if the episode goes on.
   */
  nextState?: {
    [k: string]: NextValue;
  };
  /**
   * For a planner whose log has terminated rows: the chance that the action ends the episode.
   */
  terminationProbability?: number;
}
export interface Interval {
  lower: number;
  upper: number;
}
/**
 * `credibleInterval` is for the mean, `predictiveInterval` for what will be observed.
 */
export interface NextValue {
  mean: number;
  credibleInterval: Interval;
  predictiveInterval: Interval;
}
export interface ActionValue {
  action: string;
  /**
   * Its expected return, if the policy goes on from there.
   */
  value: number;
  credibleInterval: Interval;
  /**
   * The share of posterior draws whose best policy takes it.
   */
  probabilityBest: number;
  /**
   * How often the action was taken in this state.
   */
  visits: number;
}
export interface AdaptiveHmcOptions {
  /**
   * Independent chains, each from a start of its own.
   */
  chains?: number;
  /**
   * Moves in which each chain finds the posterior and tunes itself. When absent, 400 for a linear model and 200 for a network.
   */
  warmup?: number;
  /**
   * From each chain. The model keeps up to 200 in all. When absent, 1000 for a linear model and 200 for a network.
   */
  draws?: number;
  /**
   * The prior on the weights, for standardised inputs and targets. When absent, `gaussian` of scale 2.5 for a linear model, and `gaussian-fan-in` of scale 2 for a network.
   */
  prior?: AnyPrior;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, it is sampled too.
   */
  noiseStd?: number;
  /**
   * The longest trajectory that the tuner may choose. When absent, 32 for a linear model and 128 for a network.
   */
  maxSteps?: number;
}
/**
 * One Gaussian for every weight and bias.
 */
export interface IsotropicPrior {
  type: 'gaussian';
  /**
   * The standard deviation.
   */
  scale?: number;
}
/**
 * A Gaussian that is narrower in a layer of more inputs, so that width does not change the outputs.
 */
export interface FanInPrior {
  type: 'gaussian-fan-in';
  /**
   * The standard deviation times the root of the number of inputs.
   */
  scale?: number;
}
/**
 * The lasso's prior. It favours small weights, but a posterior has no exact zeros.
 */
export interface LaplacePrior {
  type: 'laplace';
  /**
   * The mean size of a weight.
   */
  scale?: number;
}
/**
 * Shrinks small weights, and leaves a few large ones nearly alone.
 */
export interface StudentTPrior {
  type: 'student-t';
  /**
   * The width of the peak, which is less than the standard deviation.
   */
  scale?: number;
  /**
   * Fewer give heavier tails.
   */
  degreesOfFreedom?: number;
}
/**
 * A Student-t of one degree of freedom. For functions with jumps.
 */
export interface CauchyPrior {
  type: 'cauchy';
  /**
   * The median size of a weight. When absent, 1 over the number of inputs.
   */
  scale?: number;
}
/**
 * A spike at 0 with a Cauchy's tails. For weights of which most are irrelevant.
 */
export interface HorseshoePrior {
  type: 'horseshoe';
  /**
   * The global scale. A lower one is sparser.
   */
  scale?: number;
}
/**
 * Automatic relevance determination: the weights that leave an input or a unit share a variance.
 */
export interface ArdPrior {
  type: 'ard';
  /**
   * That of the Student-t which each weight follows on its own.
   */
  scale?: number;
  /**
   * Fewer give heavier tails.
   */
  degreesOfFreedom?: number;
}
/**
 * The result of a `prior` job. It brings its task, its features and its network with it.
 */
export interface LearntPrior {
  type: 'learnt';
  /**
   * An id, a name, or `name@version`.
   */
  model: string;
}
export interface AdaptiveHmcSamplingOptions {
  /**
   * Independent chains, each from a start of its own.
   */
  chains?: number;
  /**
   * Transitions in which each chain finds the posterior and tunes itself. They give no draws.
   */
  warmup?: number;
  /**
   * Kept from each chain.
   */
  draws?: number;
  /**
   * Transitions for each draw that is kept.
   */
  thin?: number;
  /**
   * The longest trajectory that the tuner may choose, in leapfrog steps.
   */
  maxSteps?: number;
  /**
   * The least that the tuner may choose. When absent, `maxStepSize` over 30.
   */
  minStepSize?: number;
  /**
   * The most that the tuner may choose, in whitened coordinates. When absent, 1.5 times the size at which one step is accepted half the time.
   */
  maxStepSize?: number;
  /**
   * How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
   */
  scale?: number;
}
export interface AdaptiveRmhmcSamplingOptions {
  /**
   * Independent chains, each from a start of its own.
   */
  chains?: number;
  /**
   * Moves in which each chain tunes itself freely. They give no draws.
   */
  warmup?: number;
  /**
   * Kept from each chain.
   */
  draws?: number;
  /**
   * Transitions for each draw that is kept.
   */
  thin?: number;
  /**
   * The longest trajectory that the tuner may choose, in leapfrog steps.
   */
  maxSteps?: number;
  /**
   * The least that the tuner may choose. When absent, `maxStepSize` over 30.
   */
  minStepSize?: number;
  /**
   * The most that the tuner may choose. When absent, 1, or less if no move is accepted.
   */
  maxStepSize?: number;
  /**
   * The least eigenvalue of the metric, in whitened coordinates. Lower follows flat regions better, and needs smaller steps.
   */
  minCurvature?: number;
  /**
   * How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
   */
  scale?: number;
}
export interface AdversarialAutoencoderViOptions {
  /**
   * The numbers in a row's code. When absent, it follows from the number of columns.
   */
  codeSize?: number;
  /**
   * The widths of the encoder's hidden layers, which the decoder mirrors. When absent, two of 64, or of 128 for more than 16 columns.
   *
   * @minItems 1
   * @maxItems 4
   */
  hidden?: number[];
  /**
   * The most updates. Training ends sooner once the held-out rows stop gaining.
   */
  steps?: number;
  /**
   * Rows in each update.
   */
  batchSize?: number;
  /**
   * Adam's first learning rate, which is cut when the held-out rows stop gaining.
   */
  learningRate?: number;
  /**
   * Draws of a row's code behind its log density and its reconstruction.
   */
  importanceDraws?: number;
  /**
   * Draws of each row's code in an update.
   */
  codeDraws?: number;
  /**
   * The widths of the estimator's hidden layers.
   *
   * @minItems 1
   * @maxItems 4
   */
  estimatorHidden?: number[];
  /**
   * Updates of the estimator before each one of the encoder and decoder.
   */
  estimatorSteps?: number;
  /**
   * The estimator's first learning rate, which is cut with the other.
   */
  estimatorLearningRate?: number;
  /**
   * Rounds in which only the estimator learns.
   */
  warmup?: number;
  /**
   * What the estimator tells a row's codes from: a Gaussian with their moments, or the prior, which fails where they are much narrower.
   */
  contrast?: 'adaptive' | 'prior';
  /**
   * The ratio estimator's loss.
   */
  loss?: 'gan' | 'reverse-kl';
}
/**
 * How a policy that was trained without about a fifth of the demonstrations acted in their states.
 */
export interface Agreement {
  rows: number;
  /**
   * `block` is for consecutive rows, when one episode is nearly all of the log.
   */
  heldOutBy: 'episode' | 'block';
  /**
   * Of the rows, in which it took the logged action.
   */
  share: number;
  /**
   * The same for `behaviour-cloning`.
   */
  cloningShare: number;
  /**
   * The same for always taking the commonest action.
   */
  baselineShare: number;
}
export interface ApiKey {
  id: string;
  /**
   * Lower-case letters, digits, hyphens and underscores. A project exists once a key names it.
   */
  project: string;
  /**
   * A label, such as who uses the key.
   */
  name?: string;
  createdAt: string;
}
export interface ApiKeyList {
  /**
   * Newest first.
   */
  items: ApiKey[];
}
export interface ArDaeMaxEntropySamplingOptions {
  /**
   * The required means of elements of the parameters or transformed parameters, by names such as `x[2]`. When absent, none.
   */
  expectations?: {
    [k: string]: number;
  };
  /**
   * The required mean of every element of the parameters, in Stan's order. When absent, they are free.
   *
   * @minItems 1
   * @maxItems 100
   */
  mean?: number[];
  /**
   * Their required covariance, which needs `mean`. With both, a job needs no program, and draws a vector `x`. When absent, it is free.
   *
   * @minItems 1
   * @maxItems 12
   */
  covariance?: number[][];
  /**
   * How many to take from the trained generator.
   */
  draws?: number;
  /**
   * Updates of the generator.
   */
  steps?: number;
  /**
   * The rows in an update of either network.
   */
  batchSize?: number;
  /**
   * The width of each hidden layer, in both networks.
   *
   * @minItems 1
   * @maxItems 6
   */
  hidden?: number[];
  /**
   * The generator's first rate, which falls to a hundredth.
   */
  learningRate?: number;
  /**
   * The generator's inputs. When absent, 8 more than the free parameters.
   */
  noiseInputs?: number;
  /**
   * Whether the estimator gives the draws' score itself, or a log density whose gradient is the score.
   */
  estimator?: 'residual' | 'gradient';
  /**
   * Updates of the estimator for each of the generator.
   */
  estimatorSteps?: number;
  /**
   * The estimator's first rate, which falls to a hundredth.
   */
  estimatorLearningRate?: number;
  /**
   * The usual size of the noise that the estimator removes, in standard deviations.
   */
  noiseScale?: number;
  /**
   * How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
   */
  scale?: number;
}
export interface ArDaeSacOptions {
  /**
   * What a reward is worth one step earlier. At 0 each decision stands alone.
   */
  discount?: number;
  /**
   * The paper's α: an action whose value is lower by this much is taken e times less often. When absent, a fifth of the rewards' standard deviation.
   */
  temperature?: number;
  /**
   * How firmly actions are held to the range that the log has in like states. When absent, 1 for a first log, and 0 in later rounds, whose rows put the policy right.
   */
  extrapolationPenalty?: number;
  /**
   * Updates in each round. When absent, two for each new transition, from 500 to 20,000.
   */
  steps?: number;
  /**
   * Transitions in an update of the critics. The actor gets a quarter of them.
   */
  batchSize?: number;
  /**
   * Actions drawn for a state, in an update and in an answer. `exploit` takes the best.
   */
  draws?: number;
  /**
   * The width of each hidden layer, in the actor and the critics.
   *
   * @minItems 1
   * @maxItems 6
   */
  hidden?: number[];
  /**
   * The actor's and the critics'. It falls in the second half of each round.
   */
  learningRate?: number;
  /**
   * The paper's τ: how far the target critics move to the critics in an update.
   */
  targetRate?: number;
  /**
   * The paper's η. The actor is penalised where its squared slope in the noise is below this, so that it cannot collapse.
   */
  leastStretch?: number;
  /**
   * The widths of the estimator's hidden layers.
   *
   * @minItems 1
   * @maxItems 6
   */
  estimatorHidden?: number[];
  /**
   * Updates of the estimator for each of the actor.
   */
  estimatorSteps?: number;
  /**
   * The estimator's, which falls with the other.
   */
  estimatorLearningRate?: number;
  /**
   * The usual size of the noise that the estimator removes, in standard deviations.
   */
  noiseScale?: number;
  /**
   * How many transitions are kept to learn from. The oldest go first.
   */
  size?: number;
}
export interface ArDaeSamplingOptions {
  /**
   * How many to take from the trained generator.
   */
  draws?: number;
  /**
   * Updates of the generator.
   */
  steps?: number;
  /**
   * The rows in an update of either network.
   */
  batchSize?: number;
  /**
   * The width of each hidden layer, in both networks.
   *
   * @minItems 1
   * @maxItems 6
   */
  hidden?: number[];
  /**
   * The generator's first rate, which falls to a hundredth.
   */
  learningRate?: number;
  /**
   * The generator's inputs. When absent, 8 more than the free parameters.
   */
  noiseInputs?: number;
  /**
   * Whether the estimator gives the draws' score itself, or a log density whose gradient is the score.
   */
  estimator?: 'residual' | 'gradient';
  /**
   * Updates of the estimator for each of the generator.
   */
  estimatorSteps?: number;
  /**
   * The estimator's first rate, which falls to a hundredth.
   */
  estimatorLearningRate?: number;
  /**
   * The usual size of the noise that the estimator removes, in standard deviations.
   */
  noiseScale?: number;
  /**
   * How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
   */
  scale?: number;
}
export interface ArDaeVaeOptions {
  /**
   * The numbers in a row's code. When absent, it follows from the number of columns.
   */
  codeSize?: number;
  /**
   * The widths of the encoder's hidden layers, which the decoder mirrors. When absent, two of 64, or of 128 for more than 16 columns.
   *
   * @minItems 1
   * @maxItems 4
   */
  hidden?: number[];
  /**
   * The most updates. Training ends sooner once the held-out rows stop gaining.
   */
  steps?: number;
  /**
   * Rows in each update.
   */
  batchSize?: number;
  /**
   * Adam's first learning rate, which is cut when the held-out rows stop gaining.
   */
  learningRate?: number;
  /**
   * Draws of a row's code behind its log density and its reconstruction.
   */
  importanceDraws?: number;
  /**
   * Draws of each row's code in an update.
   */
  codeDraws?: number;
  /**
   * The widths of the estimator's hidden layers.
   *
   * @minItems 1
   * @maxItems 4
   */
  estimatorHidden?: number[];
  /**
   * Updates of the estimator before each one of the encoder and decoder.
   */
  estimatorSteps?: number;
  /**
   * The estimator's first learning rate, which is cut with the other.
   */
  estimatorLearningRate?: number;
  /**
   * Rounds in which only the estimator learns.
   */
  warmup?: number;
  /**
   * Whether the estimator gives the codes' score itself, or a log density whose gradient is the score.
   */
  estimator?: 'residual' | 'gradient';
  /**
   * The usual size of the noise that the estimator removes, in standard deviations.
   */
  noiseScale?: number;
}
export interface Artifact {
  name: string;
  /**
   * The path to download it from.
   */
  url: string;
  contentType: string;
  bytes: number;
}
export interface AsyncEigenProOptions {
  /**
   * How threads share the weights. Under `private` each writes a term of its own, and under `sharded` its own rows, and none waits. Under `sync` they wait for each other after every batch, and the result repeats to the bit.
   */
  mode?: 'private' | 'sharded' | 'sync';
  /**
   * Batches under way at once. They share the cores that `placement.devices` is granted. When absent, one for each core.
   */
  threads?: number;
  /**
   * Posterior paths behind the intervals. When absent, 63, or 31 from 20,000 rows.
   */
  draws?: number;
  /**
   * The most passes over the rows. When absent, 100, falling to 5 on the largest tables.
   */
  epochs?: number;
  /**
   * It stops at a residual of this share of the noise's standard deviation.
   */
  tolerance?: number;
  /**
   * Rows in each of a thread's updates. When absent, from 64 to 256 as the rows grow.
   */
  batchSize?: number;
  /**
   * A factor on the step sizes, which follow from the spectrum.
   */
  learningRate?: number;
  /**
   * Rows that the preconditioner is made from. When absent, from 320 to 1,000 as the rows grow, and more for a high `rank`.
   */
  subsetRows?: number;
  /**
   * Eigenvectors that the preconditioner damps. At 0 it is plain stochastic descent. When absent, half of `subsetRows`, and at most 300.
   */
  rank?: number;
  /**
   * Rows in each of the blocks, at most eight, whose likelihood chooses the kernel. When absent, 300, or 500 from 2,500 rows.
   */
  searchRows?: number;
}
export interface AutoOptions {
  /**
   * How much work the candidates get. Each level does about four times as much as the one before.
   */
  effort?: 'fast' | 'balanced' | 'best';
}
/**
 * Standardises each channel by its mean and variance in a training batch.
 */
export interface BatchNorm {
  type: 'batch-norm';
}
export interface BayesByBackpropOptions {
  /**
   * Updates. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
   */
  learningRate?: number;
  /**
   * Networks drawn from the posterior, which the model keeps and answers with.
   */
  draws?: number;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
   */
  noiseStd?: number;
  /**
   * The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
   */
  klWeight?: number;
  /**
   * The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
   */
  warmupFraction?: number;
  /**
   * The prior on the weights, for standardised inputs and targets.
   */
  prior?: AnyPrior;
}
export interface BayesianLinearOptions {
  /**
   * Folds of the cross-validation behind the report.
   */
  folds?: number;
  /**
   * When there are more inputs, those most correlated with the target are used.
   */
  maxInputs?: number;
  /**
   * A table with more rows is sampled, with a warning.
   */
  maxRows?: number;
}
export interface BayesianQuantizedNetworkOptions {
  /**
   * Updates. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
   */
  learningRate?: number;
  /**
   * Networks drawn for the mode `sample`.
   */
  draws?: number;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
   */
  noiseStd?: number;
  /**
   * The values of a weight: -1, 0 and 1, in two bits, or -1 and 1, in one. Only a 0 can ignore an input.
   */
  levels?: 'ternary' | 'binary';
  /**
   * The factor on the divergence from the uniform prior. 1 is Bayesian, and less brings `map` closer to `analytic`.
   */
  klWeight?: number;
}
export interface BbgviOptions {
  /**
   * When absent, `linear-regression` if the job has a `target`, `gaussian-mixture` if `components` is given, and otherwise `normal-location`.
   */
  model?: 'normal-location' | 'linear-regression' | 'gaussian-mixture';
  /**
   * Of a `gaussian-mixture`. When absent, 2.
   */
  components?: number;
  /**
   * The components' shares of the rows. When absent, they are fitted.
   */
  proportions?: 'fitted' | 'equal';
  /**
   * Fixes the standard deviation of a row about its mean, in the columns' own units. When absent, it is learnt for each column.
   */
  noiseStd?: number;
  /**
   * The prior's mean for each mean or slope, in the columns' own units. When absent, a column's median, or 0 for a slope.
   */
  priorMean?: number;
  /**
   * The prior's standard deviation for the same. When absent, it follows the columns' spread.
   */
  priorStd?: number;
  /**
   * Drawn from the posterior, for `parameters` and for `draws.csv`.
   */
  draws?: number;
  /**
   * Under `beta` and `gamma` an improbable row counts for less. No loss helps against a wrong prior. When absent, `gamma`, or `nll` for a program that cannot simulate a row.
   */
  loss?: 'nll' | 'beta' | 'gamma';
  /**
   * For `beta` and `gamma`. Near 1 they are `nll`, and higher ones set more rows aside. When absent, 1.25.
   */
  lossPower?: number;
  /**
   * How the distance from the prior is measured. `renyi` lets the rows overrule a wrong prior. No divergence helps against outliers.
   */
  divergence?: 'kl' | 'renyi' | 'alpha' | 'beta' | 'gamma' | 'reverse-kl' | 'fisher';
  /**
   * For `renyi`, `alpha`, `beta` and `gamma`, which all are `kl` at 1. A lower `renyi` gives a wider posterior. When absent, 0.5.
   */
  divergenceOrder?: number;
  /**
   * The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
   */
  klWeight?: number;
  /**
   * Whether the posterior has correlations. Without them, the intervals of correlated parameters are too narrow.
   */
  covariance?: 'dense' | 'diagonal';
  /**
   * `score` needs only the loss's values, so it suits a loss with jumps. It is slower and noisier.
   */
  estimator?: 'reparam' | 'score';
  /**
   * For `score`: whether a baseline removes most of the noise. When absent, it does.
   */
  controlVariate?: boolean;
  /**
   * Draws in each update. When absent, 8, or 64 for `score`.
   */
  gradientDraws?: number;
  /**
   * Updates. When absent, 600, or 1000 for `score`.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, 500, or a twentieth of the rows if that is more.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays.
   */
  learningRate?: number;
}
export interface BbviOptions {
  /**
   * Updates. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, 0.03 for `rmsprop`, and for `sgd` lower for more rows.
   */
  learningRate?: number;
  /**
   * Networks drawn from the posterior, which the model keeps and answers with.
   */
  draws?: number;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
   */
  noiseStd?: number;
  /**
   * The prior on the weights, for standardised inputs and targets.
   */
  prior?: GaussianPrior;
  /**
   * Networks drawn for each update, which take one forward pass each.
   */
  gradientDraws?: number;
  /**
   * Whether a baseline is taken from the log-likelihoods, which removes most of the noise in a gradient.
   */
  controlVariate?: boolean;
  /**
   * Plain `sgd` needs many more updates.
   */
  optimizer?: 'rmsprop' | 'sgd';
}
export interface BehaviourCloningOptions {
  /**
   * The widths of the network's layers. When absent, [64, 32], or a table in place of a network if all states are labels or bins and make at most 10,000 pairs with the actions.
   *
   * @minItems 1
   * @maxItems 4
   */
  hidden?: number[];
  /**
   * Updates. When absent, ten passes over the rows, from 400 to 10,000.
   */
  steps?: number;
  /**
   * Rows in each of a network's updates.
   */
  batchSize?: number;
  /**
   * When absent, 0.01 for a network and 0.5 for a table.
   */
  learningRate?: number;
  /**
   * How many more policies are trained on resampled episodes, for `bootstrapIntervals`. None if absent.
   */
  resamples?: number;
}
/**
 * A weighted average of the candidates.
 */
export interface BlendReport {
  /**
   * The mean log score on held-out rows, before calibration.
   */
  logLikelihood: number;
  /**
   * Its part in the predictive mixture.
   */
  share: number;
}
export interface BocpdmsOptions {
  /**
   * The prior probability of a change at a row. Lower finds fewer changes.
   */
  hazard?: number;
  /**
   * Those that each segment chooses among.
   *
   * @minItems 1
   * @maxItems 20
   */
  models?: SegmentModel[];
  /**
   * How many starts of the current segment each model keeps in mind.
   */
  maxRunLengths?: number;
  /**
   * How many later rows inform the probability of a change at a row.
   */
  lookahead?: number;
  /**
   * Measure each segment from its first value, in units of recent noise. Else priors are in the data's units.
   */
  standardize?: boolean;
  /**
   * Whether the series have one noise variance, and not one each.
   */
  sharedNoise?: boolean;
  /**
   * The shape of the inverse-gamma prior on a segment's noise variance.
   */
  noiseShape?: number;
  /**
   * The rate of that prior.
   */
  noiseRate?: number;
  /**
   * The prior variance of a segment's level, in noise variances.
   */
  levelVariance?: number;
  /**
   * The same for the coefficient of a lag, a feature or a trend.
   */
  coefficientVariance?: number;
  /**
   * For each series, rings of other series, nearest first.
   */
  neighbours?: {
    /**
     * @maxItems 50
     */
    [k: string]: string[][];
  };
  /**
   * In place of `neighbours`: the coordinates of each series.
   */
  sites?: {
    /**
     * @minItems 1
     */
    [k: string]: number[];
  };
  /**
   * With `sites`: the distance at which each ring ends.
   *
   * @minItems 1
   * @maxItems 50
   */
  radii?: number[];
  /**
   * Above 0, `noiseShape` and `noiseRate` are tuned as rows arrive. Try 0.1.
   */
  priorLearningRate?: number;
}
/**
 * What a segment may follow: a regression on a constant, the features and these.
 */
export interface SegmentModel {
  /**
   * How many earlier rows a value depends on.
   */
  lags?: number;
  /**
   * Whether the level follows a straight line.
   */
  trend?: boolean;
  /**
   * Whose lags a series depends on: its own, every series', or also its neighbours', each or summed by ring.
   */
  inputs?: 'own' | 'all' | 'rings' | 'ring-sums';
  /**
   * For each lag, how many rings of neighbours count. It must not rise. When absent, all do.
   */
  depths?: number[];
  /**
   * Its prior probability, relative to the other models.
   */
  weight?: number;
}
/**
 * For a calibrated model, `observed` is close to `predicted`.
 */
export interface CalibrationPoint {
  /**
   * The probability of a quantile, or the mean probability of `label`.
   */
  predicted: number;
  /**
   * The share of targets below that quantile, or of labels that were right.
   */
  observed: number;
  rows: number;
}
export interface CandidateReport {
  name: string;
  /**
   * The mean log score on held-out rows, before calibration.
   */
  logLikelihood: number;
  /**
   * Its mean weight in the blend.
   */
  blendWeight: number;
  /**
   * Its part in the predictive mixture.
   */
  share: number;
  /**
   * Whether it is part of the model.
   */
  kept: boolean;
}
/**
 * How the file wrote this column. Text sent for prediction is read the same way.
 */
export interface CellFormat {
  /**
   * Whether 1.234 or 1,234 is a little over one.
   */
  decimal?: 'point' | 'comma';
  /**
   * The order of year, month and day in a date such as 01/02/03.
   */
  dateOrder?: 'ymd' | 'dmy' | 'mdy';
  /**
   * What a number counts in a column of dates: a spreadsheet's days, or Unix time.
   */
  dateCount?: 'days' | 'seconds' | 'milliseconds';
  /**
   * The currency, percent sign or unit written beside the numbers.
   */
  unit?: string;
  /**
   * Further spellings of a missing value.
   */
  missing?: string[];
  /**
   * Values, such as NA, that only look missing.
   */
  keep?: string[];
  /**
   * How booleans and numeric categories were written, such as Yes.
   */
  spellings?: string[];
  /**
   * The length to which codes are padded with zeros.
   */
  digits?: number;
}
export interface CellInterval {
  /**
   * A cell of the column's own type.
   */
  lower: {
    [k: string]: unknown;
  };
  /**
   * A cell of the column's own type.
   */
  upper: {
    [k: string]: unknown;
  };
}
/**
 * From `nuts` and `adaptive-hmc`. It judges a linear model's weights, and a network's log-likelihood at 20 rows.
 */
export interface ChainReport {
  /**
   * Of all chains together.
   */
  draws: number;
  /**
   * Draws whose trajectory left the true dynamics.
   */
  divergences: number;
  /**
   * The mean chance of accepting a move.
   */
  acceptance: number;
  /**
   * The mean number of steps in a move.
   */
  leapfrogSteps: number;
  /**
   * The largest rank-normalised split R-hat.
   */
  maxRhat?: number;
  /**
   * The least bulk effective number of draws.
   */
  minEss?: number;
}
export interface ChangepointsJob {
  type: 'changepoints';
  id: string;
  status: JobStatus;
  /**
   * How many times a worker has started or resumed the job.
   */
  attempts: number;
  progress: Progress;
  /**
   * The device that ran the latest attempt.
   */
  device?: string;
  /**
   * `native`, `wasm` (the slower fallback of `cpu`) or `eager`.
   */
  runtime?: string;
  /**
   * How many such devices that attempt was granted.
   */
  devices?: number;
  /**
   * Whether it computed on a real GPU.
   */
  gpu?: boolean;
  startedAt?: string;
  /**
   * Why no running worker can take this queued job.
   */
  waitingReason?: string;
  createdAt: string;
  finishedAt?: string;
  error?: Problem;
  request: ChangepointsRequest;
  result?: ChangepointsResult;
}
export interface Progress {
  /**
   * From 0 to 1.
   */
  fraction: number;
  /**
   * The part of the work that `step` and `metrics` belong to.
   */
  stage?: string;
  step?: number;
  metrics: {
    [k: string]: number;
  };
}
/**
 * An RFC 9457 problem document.
 */
export interface Problem {
  /**
   * Identifies the kind of problem. Programs should branch on this.
   */
  type: string;
  title: string;
  status: number;
  /**
   * Names the field, row or column at fault, and the remedy.
   */
  detail: string;
  /**
   * The line of a Stan program that is at fault, from 1.
   */
  line?: number;
  /**
   * The character in that line, from 1.
   */
  column?: number;
  /**
   * Finds this request in the logs.
   */
  requestId?: string;
}
export interface ChangepointsRequest {
  type: 'changepoints';
  /**
   * Rows in order of time. With `parent`, the new ones alone.
   */
  dataset: string;
  /**
   * The series, which change together. By default the parent's, or the only column of numbers.
   *
   * @minItems 1
   */
  columns?: string[];
  /**
   * Columns that explain the series, and are not forecast.
   *
   * @minItems 1
   */
  features?: string[];
  /**
   * A column that labels the rows. It does not space or sort them.
   */
  time?: string;
  /**
   * A model to continue, with its columns, method and options.
   */
  parent?: string;
  method?: 'robust-bocpd' | 'bocpdms';
  options?: ChangepointsOptions;
  /**
   * The probability inside each interval.
   */
  level?: number;
  /**
   * Also write each row's whole posterior of run lengths to a file.
   */
  runLengths?: boolean;
  /**
   * One seed gives one result.
   */
  seed?: number;
  /**
   * Letters, digits, dots, hyphens and underscores, starting with a letter or a digit.
   */
  name?: string;
  /**
   * Fail the job when a run takes longer. At most the server's limit.
   */
  timeoutSeconds?: number;
  /**
   * Wait for a worker that computes on a real GPU.
   */
  requireGpu?: boolean;
  webhook?: Webhook;
}
export interface RobustBocpdOptions {
  /**
   * The prior probability of a change at a row. Lower finds fewer changes.
   */
  hazard?: number;
  /**
   * Those that each segment chooses among.
   *
   * @minItems 1
   * @maxItems 20
   */
  models?: SegmentModel[];
  /**
   * How many starts of the current segment each model keeps in mind.
   */
  maxRunLengths?: number;
  /**
   * How many later rows inform the probability of a change at a row.
   */
  lookahead?: number;
  /**
   * Measure each segment from its first value, in units of recent noise. Else priors are in the data's units.
   */
  standardize?: boolean;
  /**
   * Whether the series have one noise variance, and not one each.
   */
  sharedNoise?: boolean;
  /**
   * The shape of the inverse-gamma prior on a segment's noise variance.
   */
  noiseShape?: number;
  /**
   * The rate of that prior.
   */
  noiseRate?: number;
  /**
   * The prior variance of a segment's level, in noise variances.
   */
  levelVariance?: number;
  /**
   * The same for the coefficient of a lag, a feature or a trend.
   */
  coefficientVariance?: number;
  /**
   * For each series, rings of other series, nearest first.
   */
  neighbours?: {
    /**
     * @maxItems 50
     */
    [k: string]: string[][];
  };
  /**
   * In place of `neighbours`: the coordinates of each series.
   */
  sites?: {
    /**
     * @minItems 1
     */
    [k: string]: number[];
  };
  /**
   * With `sites`: the distance at which each ring ends.
   *
   * @minItems 1
   * @maxItems 50
   */
  radii?: number[];
  /**
   * How little one row can say for a change; 0 is plain Bayes. When absent, 0.1 over the series that share a noise.
   */
  betaRunLength?: number;
  /**
   * How little an outlier moves a segment's fit. When absent, the same.
   */
  betaParameters?: number;
  /**
   * Move both betas as rows arrive, to lower the forecasts' error.
   */
  adaptBeta?: boolean;
  /**
   * A segment is refitted to all its rows until it has this many, and then row by row.
   */
  window?: number;
}
/**
 * Signed as the Standard Webhooks specification says.
 */
export interface Webhook {
  /**
   * Gets a POST when the job ends.
   */
  url: string;
  /**
   * Required: `whsec_` and then 24 to 64 random bytes in base64. It is never sent back.
   */
  secret?: string;
}
export interface ChangepointsResult {
  model: string;
  name?: string;
  version?: number;
  /**
   * The rows that start a new segment, counted from 0. A parent's rows come first.
   */
  changepoints: number[];
  /**
   * The most probable segmentation of all rows so far.
   */
  segments: Segment[];
  filter: FilterReport;
  /**
   * For each of this job's rows, its forecast and its chance of a change.
   */
  artifacts: Artifact[];
  /**
   * Guesses made and reasons for caution.
   */
  warnings: string[];
}
export interface Segment {
  /**
   * Its first row, counted from 0.
   */
  start: number;
  /**
   * How many it has.
   */
  rows: number;
  /**
   * The cell of the `time` column in its first row.
   */
  time?: string;
  /**
   * The place in `options.models` of that which it follows.
   */
  model: number;
  /**
   * For each series that has a value in it.
   */
  targets: {
    [k: string]: SegmentSummary;
  };
}
export interface SegmentSummary {
  /**
   * Of its values, outliers included.
   */
  mean: number;
  /**
   * Around what its model predicts.
   */
  noiseStd: number;
}
/**
 * Where the filter stands after the last row.
 */
export interface FilterReport {
  /**
   * How many have been seen, a parent's included.
   */
  rows: number;
  /**
   * In the order of `options.models`.
   */
  models: SegmentModelReport[];
  /**
   * How many rows of the last segment come before the last row, likeliest first.
   */
  runLengths: RunLength[];
  /**
   * From `bocpdms`: in nats and the series' own units.
   */
  logEvidence?: number;
  /**
   * From `robust-bocpd`, after any adaptation.
   */
  betaRunLength?: number;
  betaParameters?: number;
  /**
   * For each series, how well its values were forecast one row ahead.
   */
  forecasts: {
    [k: string]: ForecastScores;
  };
}
export interface SegmentModelReport {
  name: string;
  /**
   * That the last segment follows it.
   */
  probability: number;
  /**
   * Against the best supported model. Below -5 rules it out.
   */
  logBayesFactor: number;
  /**
   * Of its prior, after any tuning.
   */
  noiseShape: number;
  noiseRate: number;
}
export interface RunLength {
  runLength: number;
  probability: number;
}
export interface ForecastScores {
  rows: number;
  rmse: number;
  mae: number;
  /**
   * The mean over the rows.
   */
  logDensity: number;
  /**
   * The share of values inside their 95% intervals.
   */
  coverage: number;
}
export interface CkilOptions {
  /**
   * The widths of the network's layers. When absent, [64, 32], or a table in place of a network if all states are labels or bins and make at most 10,000 pairs with the actions.
   *
   * @minItems 1
   * @maxItems 4
   */
  hidden?: number[];
  /**
   * Updates. When absent, ten passes over the rows, from 400 to 10,000.
   */
  steps?: number;
  /**
   * Rows in each of a network's updates.
   */
  batchSize?: number;
  /**
   * When absent, 0.01 for a network and 0.5 for a table.
   */
  learningRate?: number;
  /**
   * How many more policies are trained on resampled episodes, for `bootstrapIntervals`. None if absent.
   */
  resamples?: number;
  /**
   * For a network: the variance of the kernels, in standardised units. The paper's h₁.
   */
  bandwidth?: number;
  /**
   * Whether to try a fifth of `bandwidth` and five times it too, and keep the best on held-out rows.
   */
  tuneBandwidth?: boolean;
  /**
   * The paper's λ. The larger, the more even the probabilities.
   */
  entropyWeight?: number;
}
export interface ClassificationPrediction {
  /**
   * The most probable class.
   */
  label: string;
  probabilities: {
    [k: string]: number;
  };
  /**
   * For the probability of each class.
   */
  credibleIntervals: {
    [k: string]: Interval;
  };
  /**
   * Holds the true class with probability `level`.
   */
  predictionSet: string[];
  /**
   * Of `probabilities`, in nats.
   */
  entropy: number;
  /**
   * The part of `entropy` that more data would remove.
   */
  mutualInformation: number;
  draws?: string[];
  /**
   * Of the target, when the row carries it.
   */
  logDensity?: number;
  /**
   * Whether the row is unlike the training rows.
   */
  outOfDistribution: boolean;
}
/**
 * Stages of a convolution and a pooling, with `batch-norm` by default.
 */
export interface CnnNetwork {
  type: 'cnn';
  /**
   * The shape of each array column or, with none, of all features in order: [length], [height, width] or [height, width, channels]. For `unet`, [length] or [length, channels]. When absent, the shape as it was uploaded.
   *
   * @minItems 1
   * @maxItems 3
   */
  inputShape?: number[];
  /**
   * The dense layers before the output, where other features join. When absent, [64].
   *
   * @minItems 0
   * @maxItems 16
   */
  hidden?: number[];
  /**
   * Follows each hidden layer.
   */
  activation?: 'silu' | 'relu' | 'tanh';
  /**
   * The channels of each stage. When absent, from 16 to 64, and deeper on a large grid.
   *
   * @minItems 1
   * @maxItems 12
   */
  channels?: number[];
  /**
   * The side of a filter, an odd number. When absent, 3 on an image and 5 on a series.
   */
  kernelSize?: number;
  normalization?: Normalization;
}
export interface NoNormalization {
  type: 'none';
}
/**
 * Batch normalisation in which each channel borrows strength from the others. For small batches.
 */
export interface SteinBatchNorm {
  type: 'stein-batch-norm';
  /**
   * How the mean and the variance are shrunk. The others are the comparisons of the paper.
   */
  variant?: 'stein' | 'mean-only' | 'js-both' | 'lasso' | 'ridge';
  /**
   * What counts as the noise of a mean: its sampling variance, or the spread of the channels' means.
   */
  meanNoise?: 'sampling' | 'spread';
  /**
   * For `stein`: how far a variance moves towards the geometric mean of all, as a share of the bound.
   */
  shrink?: number;
  /**
   * For `lasso` and `ridge`: their λ.
   */
  penalty?: number;
}
/**
 * The change in the output for one of the term's own units, with a 95% credible interval.
 */
export interface Coefficient {
  feature: string;
  /**
   * The input that it multiplies: the feature itself, or a level or a part of it.
   */
  term: string;
  /**
   * For a level or a weekday, what it is compared with: the commonest level, or Monday.
   */
  reference?: string;
  /**
   * The target, or the class whose log odds against the first class it moves.
   */
  output: string;
  mean: number;
  std: number;
  lower: number;
  upper: number;
}
export interface Column {
  name: string;
  type: ColumnType;
  format?: CellFormat;
  /**
   * For arrays: the length of each axis.
   */
  shape?: number[];
  /**
   * How many rows have no value.
   */
  missing: number;
  /**
   * How many different values there are, counted up to 10,000.
   */
  distinct: number;
  /**
   * For numbers.
   */
  min?: number;
  /**
   * For numbers.
   */
  max?: number;
  /**
   * For numbers: whether all are whole.
   */
  integer?: boolean;
}
/**
 * What `variational-committee` learnt.
 */
export interface CommitteeReport {
  /**
   * The part of the evidence bound that comes from the components' being apart, in nats: from 0 for copies of one Gaussian to the logarithm of their number.
   */
  mutualInformation: number;
  /**
   * The learnt standard deviation of the prior on each weight.
   */
  priorStd: number;
  /**
   * The evidence bound of each restart.
   */
  restartBounds: number[];
}
/**
 * The same scores for a predictor that ignores the features.
 */
export interface ConstantScores {
  /**
   * The log score: mean log predictive density, in nats. Summed over several targets.
   */
  logLikelihood: number;
  /**
   * Root mean squared error, over all targets.
   */
  rmse?: number;
  /**
   * Continuous ranked probability score; lower is better.
   */
  crps?: number;
  accuracy?: number;
  /**
   * Squared error of the probabilities, summed over the classes.
   */
  brier?: number;
  /**
   * At 50, 80, 90 and 95%.
   */
  intervals: Coverage[];
  calibrationCurve: CalibrationPoint[];
}
/**
 * How `predictiveInterval`, or `predictionSet`, did at one level.
 */
export interface Coverage {
  level: number;
  /**
   * The share of rows whose target was inside.
   */
  coverage: number;
  /**
   * The mean width of an interval, or the mean number of classes in a set.
   */
  width: number;
}
/**
 * A step costs weight × (value − target)². An angle is measured the short way round.
 */
export interface CostTerm {
  /**
   * A state or action column.
   */
  name: string;
  /**
   * Where it should be. 0 if absent.
   */
  target?: number;
  /**
   * 1 if absent.
   */
  weight?: number;
}
/**
 * Quantiles of the statistic in that case.
 */
export interface CriticalValues {
  q90: number;
  q95: number;
  q99: number;
}
/**
 * A round in a built-in environment.
 */
export interface CurvePoint {
  /**
   * Counted from 1. A parent's rounds come first.
   */
  round: number;
  /**
   * How many transitions this job has learnt from so far.
   */
  steps: number;
  /**
   * The reward of an episode, on average, as the policy explored. For an imitator, that of its test.
   */
  return: number;
  /**
   * The same after the round, in episodes that only exploit.
   */
  testReturn?: number;
  /**
   * The same for the episodes that were imitated.
   */
  demonstratorReturn?: number;
  /**
   * What the best policy would have earned in `steps`, less what this job has.
   */
  regret?: number;
  /**
   * The method's own figures.
   */
  metrics: {
    [k: string]: number;
  };
}
export interface Dataset {
  id: string;
  /**
   * A label: the `name` parameter, or the name of the uploaded file.
   */
  name?: string;
  rows: number;
  columns: Column[];
  /**
   * Guesses made and reasons for caution.
   */
  warnings: string[];
  createdAt: string;
}
export interface DatasetPage {
  /**
   * Newest first.
   */
  items: Dataset[];
  /**
   * The `cursor` of the next page. Absent on the last one.
   */
  next?: string;
}
export interface DeepEnsembleOptions {
  /**
   * Networks, each trained from its own start with a fold of the rows left out.
   */
  particles?: number;
  /**
   * Updates of each particle. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a linear network, and otherwise at most 0.01.
   */
  learningRate?: number;
  /**
   * Muon needs fewer, dearer updates. When absent, Muon for hidden layers of up to 256 units.
   */
  optimizer?: 'adam' | 'muon';
  /**
   * Each update shrinks the weights by this times the learning rate. When absent, less for more rows.
   */
  weightDecay?: number;
}
/**
 * No hidden layer.
 */
export interface LinearNetwork {
  type: 'linear';
}
/**
 * A multilayer perceptron. It has no normalization unless one is named.
 */
export interface MlpNetwork {
  type: 'mlp';
  /**
   * The width of each hidden layer. When absent, the method chooses them.
   *
   * @minItems 1
   * @maxItems 16
   */
  hidden?: number[];
  /**
   * Follows each hidden layer.
   */
  activation?: 'silu' | 'relu' | 'tanh';
  /**
   * Expands each numeric feature into several inputs, which helps with sharp or rough effects.
   */
  embedding?: 'none' | 'periodic' | 'piecewise-linear';
  normalization?: Normalization;
}
/**
 * From a `fit` model. Each method gives the fields that apply to it.
 */
export interface DensityPrediction {
  /**
   * Of the row. The lower, the more unusual it is.
   */
  logDensity?: number;
  /**
   * Whether the row is unlike the training rows.
   */
  outOfDistribution?: boolean;
  /**
   * The row's place in an autoencoder's latent space.
   */
  code?: number[];
  /**
   * How many pieces of `code` hold 99% of the stick.
   */
  effectiveDimension?: number;
  /**
   * The probability of each component.
   */
  memberships?: number[];
  /**
   * Each column as it would be drawn again from the code. For a missing cell, what the others imply.
   */
  reconstruction?: {
    [k: string]: Reconstruction;
  };
  /**
   * From `density-ratio`: the log of the row's density in `dataset` over that in `reference`.
   */
  logRatio?: number;
  /**
   * From `density-ratio`: that ratio, which weights a row of `reference` to stand for `dataset`.
   */
  ratio?: number;
  /**
   * From `density-ratio`: that the row is from `dataset`, if the two are equally likely beforehand.
   */
  probability?: number;
  /**
   * In place of `logDensity`, where that is known only up to a constant.
   */
  unnormalizedLogDensity?: number;
  /**
   * From a rotation to the mode of its likeliest component.
   */
  angleToMode?: number;
  /**
   * The likeliest rotation behind a noisy one, by column.
   */
  denoised?: {
    [k: string]: unknown;
  };
}
export interface Reconstruction {
  /**
   * The median, or the likeliest category, as a cell of the column's own type.
   */
  value: {
    [k: string]: unknown;
  };
  predictiveInterval?: CellInterval;
  /**
   * For a category or a boolean.
   */
  probabilities?: {
    [k: string]: number;
  };
}
export interface DensityRatioOptions {
  /**
   * Both are least at the true ratio. `gan` is the logistic loss, and is the steadier.
   */
  loss?: 'gan' | 'reverse-kl';
  /**
   * The width of each hidden layer. With none, the log ratio is linear in the inputs.
   *
   * @maxItems 4
   */
  hidden?: number[];
  /**
   * The most updates of each network. Training ends when held-out rows stop gaining.
   */
  steps?: number;
  /**
   * The rows of each table in an update.
   */
  batchSize?: number;
  /**
   * Adam's learning rate.
   */
  learningRate?: number;
  /**
   * How many networks are trained, each without a share of the rows. The model is their mean.
   */
  folds?: number;
}
/**
 * The means over the search's members of one dimension.
 */
export interface DimensionPoint {
  dimension: number;
  meanBound: number;
  meanWeight: number;
}
/**
 * The kernel Stein discrepancy from the density. Lower is better.
 */
export interface Discrepancy {
  before: number;
  after: number;
}
/**
 * Some features are lost.
 */
export interface DropoutPerturbation {
  type: 'dropout';
  /**
   * The chance that a feature is replaced by its mean.
   */
  rate?: number;
  /**
   * Whether the features that remain grow, so that a row stays the same on average.
   */
  rescale?: boolean;
}
export interface Edge {
  /**
   * @minItems 2
   * @maxItems 2
   */
  columns: string[];
  /**
   * Their interaction's mean over its standard deviation, were it free to be negative.
   */
  score: number;
}
/**
 * Each environment has defaults of its own, and takes the options that apply to it.
 */
export interface EnvironmentOptions {
  /**
   * How many times the policy acts and then learns.
   */
  rounds?: number;
  /**
   * How many episodes a round has. 1 if absent.
   */
  episodes?: number;
  /**
   * The most steps of an episode.
   */
  steps?: number;
  /**
   * How many episodes test the policy, which only exploits in them and learns nothing.
   */
  testEpisodes?: number;
  /**
   * A test follows the last round, and each multiple of this. An imitator has one each round.
   */
  testEvery?: number;
  /**
   * For `deep-sea` and `prior-mdp`, the states. For `wide-narrow`, the wide ones.
   */
  size?: number;
  /**
   * For `prior-mdp` and `wide-narrow`: how many there are to choose from.
   */
  actions?: number;
  /**
   * For `cartpole`, `acrobot` and `mountain-car-grid`: the chance that the demonstrator takes another action than its rule's.
   */
  mistakeRate?: number;
  /**
   * For `pendulum` and `cartpole-continuous`: the standard deviation of what each step adds to a state column.
   */
  noise?: number;
}
export interface EvaluateJob {
  type: 'evaluate';
  id: string;
  status: JobStatus;
  /**
   * How many times a worker has started or resumed the job.
   */
  attempts: number;
  progress: Progress;
  /**
   * The device that ran the latest attempt.
   */
  device?: string;
  /**
   * `native`, `wasm` (the slower fallback of `cpu`) or `eager`.
   */
  runtime?: string;
  /**
   * How many such devices that attempt was granted.
   */
  devices?: number;
  /**
   * Whether it computed on a real GPU.
   */
  gpu?: boolean;
  startedAt?: string;
  /**
   * Why no running worker can take this queued job.
   */
  waitingReason?: string;
  createdAt: string;
  finishedAt?: string;
  error?: Problem;
  request: EvaluateRequest;
  result?: EvaluateResult;
}
export interface EvaluateRequest {
  type: 'evaluate';
  /**
   * An id, a name, or `name@version`.
   */
  model: string;
  /**
   * The id from `POST /datasets`.
   */
  dataset: string;
  mode?: PredictionMode;
  /**
   * Fail the job when a run takes longer. At most the server's limit.
   */
  timeoutSeconds?: number;
  /**
   * Wait for a worker that computes on a real GPU.
   */
  requireGpu?: boolean;
  webhook?: Webhook;
}
export interface EvaluateResult {
  model: string;
  /**
   * How many rows were scored.
   */
  rows: number;
  /**
   * The log score: mean log predictive density, in nats. Summed over several targets.
   */
  logLikelihood: number;
  /**
   * Root mean squared error, over all targets.
   */
  rmse?: number;
  /**
   * Continuous ranked probability score; lower is better.
   */
  crps?: number;
  accuracy?: number;
  /**
   * Squared error of the probabilities, summed over the classes.
   */
  brier?: number;
  /**
   * At 50, 80, 90 and 95%.
   */
  intervals: Coverage[];
  calibrationCurve: CalibrationPoint[];
  constant: ConstantScores;
  /**
   * With several targets, the scores of each.
   */
  targets?: {
    [k: string]: TargetScores;
  };
  /**
   * Guesses made and reasons for caution.
   */
  warnings: string[];
}
export interface TargetScores {
  /**
   * The log score: mean log predictive density, in nats. Summed over several targets.
   */
  logLikelihood: number;
  /**
   * Root mean squared error, over all targets.
   */
  rmse?: number;
  /**
   * Continuous ranked probability score; lower is better.
   */
  crps?: number;
  accuracy?: number;
  /**
   * Squared error of the probabilities, summed over the classes.
   */
  brier?: number;
  /**
   * At 50, 80, 90 and 95%.
   */
  intervals: Coverage[];
  calibrationCurve: CalibrationPoint[];
  constant: ConstantScores;
}
export interface Evaluation {
  /**
   * How many rows were scored.
   */
  rows: number;
  /**
   * The log score: mean log predictive density, in nats. Summed over several targets.
   */
  logLikelihood: number;
  /**
   * Root mean squared error, over all targets.
   */
  rmse?: number;
  /**
   * Continuous ranked probability score; lower is better.
   */
  crps?: number;
  accuracy?: number;
  /**
   * Squared error of the probabilities, summed over the classes.
   */
  brier?: number;
  /**
   * At 50, 80, 90 and 95%.
   */
  intervals: Coverage[];
  calibrationCurve: CalibrationPoint[];
  constant: ConstantScores;
  /**
   * With several targets, the scores of each.
   */
  targets?: {
    [k: string]: TargetScores;
  };
}
/**
 * The log probability of the training targets under the model. Higher is better.
 */
export interface Evidence {
  /**
   * A variational bound, the Laplace approximation, or the negated objective under another loss or divergence, which compares only with fits under the same ones.
   */
  type: 'lower-bound' | 'laplace' | 'generalised';
  /**
   * In nats, for all training rows, in the target's own units.
   */
  value: number;
  /**
   * Up to 100 estimates, evenly over the training.
   */
  trace?: number[];
}
export interface FhbiOptions {
  /**
   * Networks that move together towards the posterior.
   */
  particles?: number;
  /**
   * Updates of each particle. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a linear network, and otherwise at most 0.01.
   */
  learningRate?: number;
  /**
   * The prior on the weights, for standardised inputs and targets.
   */
  prior?: Prior;
  /**
   * How far uphill in the loss the gradients are taken. At 0 the method is `svgd`.
   */
  radius?: number;
  /**
   * With `own`, each gradient is taken after its own particle's step uphill. With `pair`, after the step of each particle that it pulls, which costs `particles` times as many.
   */
  perturbation?: 'own' | 'pair';
  /**
   * The standard deviation of the Gaussian kernel. When absent, it follows the median distance.
   */
  bandwidth?: number;
}
export interface Field {
  name: string;
  type: ColumnType;
  format?: CellFormat;
  /**
   * For arrays: the length of each axis.
   */
  shape?: number[];
}
export interface FitJob {
  type: 'fit';
  id: string;
  status: JobStatus;
  /**
   * How many times a worker has started or resumed the job.
   */
  attempts: number;
  progress: Progress;
  /**
   * The device that ran the latest attempt.
   */
  device?: string;
  /**
   * `native`, `wasm` (the slower fallback of `cpu`) or `eager`.
   */
  runtime?: string;
  /**
   * How many such devices that attempt was granted.
   */
  devices?: number;
  /**
   * Whether it computed on a real GPU.
   */
  gpu?: boolean;
  startedAt?: string;
  /**
   * Why no running worker can take this queued job.
   */
  waitingReason?: string;
  createdAt: string;
  finishedAt?: string;
  error?: Problem;
  request: FitRequest;
  result?: FitResult;
}
export interface FitRequest {
  type: 'fit';
  /**
   * The id from `POST /datasets`.
   */
  dataset: string;
  /**
   * Those to describe. By default, all.
   *
   * @minItems 1
   */
  columns?: string[];
  /**
   * For `density-ratio`: the dataset to compare with.
   */
  reference?: string;
  /**
   * For a regression by `bbgvi`: the column that the others explain.
   */
  target?: string;
  /**
   * The text of a Stan program.
   */
  program?: string;
  /**
   * The variables of its `data` block. A matrix is a list of rows.
   */
  data?: {
    [k: string]: unknown;
  };
  method?:
    | 'vae'
    | 'stick-breaking-vae'
    | 'latent-mixture-vae'
    | 'density-ratio'
    | 'adversarial-autoencoder-vi'
    | 'ar-dae-vae'
    | 'lie-mksde'
    | 'lie-ksd-test'
    | 'lie-ksd-em'
    | 'bbgvi'
    | 'ksd-bayes';
  options?: FitOptions;
  /**
   * One seed gives one result.
   */
  seed?: number;
  /**
   * Letters, digits, dots, hyphens and underscores, starting with a letter or a digit.
   */
  name?: string;
  /**
   * Fail the job when a run takes longer. At most the server's limit.
   */
  timeoutSeconds?: number;
  /**
   * Wait for a worker that computes on a real GPU.
   */
  requireGpu?: boolean;
  webhook?: Webhook;
}
export interface VaeOptions {
  /**
   * The numbers in a row's code. When absent, it follows from the number of columns.
   */
  codeSize?: number;
  /**
   * The widths of the encoder's hidden layers, which the decoder mirrors. When absent, two of 64, or of 128 for more than 16 columns.
   *
   * @minItems 1
   * @maxItems 4
   */
  hidden?: number[];
  /**
   * The most updates. Training ends sooner once the held-out rows stop gaining.
   */
  steps?: number;
  /**
   * Rows in each update.
   */
  batchSize?: number;
  /**
   * Adam's first learning rate, which is cut when the held-out rows stop gaining.
   */
  learningRate?: number;
  /**
   * Draws of a row's code behind its log density and its reconstruction.
   */
  importanceDraws?: number;
  /**
   * Draws of a row's code in the bound that training climbs. 1 gives the plain evidence lower bound.
   */
  boundDraws?: number;
}
export interface StickBreakingVaeOptions {
  /**
   * The most pieces of the stick. When absent, enough to leave 2.5% of it for the last, under the prior.
   */
  codeSize?: number;
  /**
   * The widths of the encoder's hidden layers, which the decoder mirrors. When absent, two of 64, or of 128 for more than 16 columns.
   *
   * @minItems 1
   * @maxItems 4
   */
  hidden?: number[];
  /**
   * The most updates. Training ends sooner once the held-out rows stop gaining.
   */
  steps?: number;
  /**
   * Rows in each update.
   */
  batchSize?: number;
  /**
   * Adam's first learning rate, which is cut when the held-out rows stop gaining.
   */
  learningRate?: number;
  /**
   * Draws of a row's code behind its log density and its reconstruction.
   */
  importanceDraws?: number;
  /**
   * The larger, the more pieces a row is expected to use.
   */
  concentration?: number;
  /**
   * The posterior of each fraction that is broken off. `gamma` is an approximation, and fits worst.
   */
  fractions?: 'kumaraswamy' | 'gauss-logit' | 'gamma';
}
export interface LatentMixtureVaeOptions {
  /**
   * The numbers in a row's code. When absent, it follows from the number of columns.
   */
  codeSize?: number;
  /**
   * The widths of the encoder's hidden layers, which the decoder mirrors. When absent, two of 64, or of 128 for more than 16 columns.
   *
   * @minItems 1
   * @maxItems 4
   */
  hidden?: number[];
  /**
   * The most updates. Training ends sooner once the held-out rows stop gaining.
   */
  steps?: number;
  /**
   * Rows in each update.
   */
  batchSize?: number;
  /**
   * Adam's first learning rate, which is cut when the held-out rows stop gaining.
   */
  learningRate?: number;
  /**
   * Draws of a row's code behind its log density and its reconstruction.
   */
  importanceDraws?: number;
  /**
   * The prior of the components' weights: all alike, or each smaller than the one before.
   */
  weights?: 'dirichlet' | 'dirichlet-process';
  /**
   * Gaussians in the mixture. When absent, 5, or 8 for a `dirichlet-process`.
   */
  components?: number;
  /**
   * For a `dirichlet-process`: the larger, the more even its weights. When absent, 1.
   */
  concentration?: number;
  /**
   * The components' means run evenly from minus this to this, along every axis. At 0, `memberships` mean nothing.
   */
  spread?: number;
}
export interface LieMksdeOptions {
  /**
   * The log density is tr FᵀX, a multiple of the squared angle to a mode, or a polynomial in X.
   */
  family?: 'vmf' | 'riemannian-normal' | 'exponential';
  /**
   * For `exponential`: that of the polynomial. When absent, 2.
   */
  degree?: number;
  /**
   * For `exponential`, in place of `degree`: products of entries of the matrix, such as `X33*X33`.
   *
   * @minItems 1
   * @maxItems 160
   */
  terms?: string[];
  representation?: RotationRepresentation;
  angleUnit?: AngleUnit;
  /**
   * How far a quaternion's length may be from 1, or an entry of XᵀX from the identity's.
   */
  tolerance?: number;
  /**
   * One of the columns, which holds sampling weights.
   */
  weightColumn?: string;
  /**
   * Of more rows, this many are drawn. Time grows with its square.
   */
  maxRows?: number;
  /**
   * The τ of the kernel exp(τ tr XᵀY). When absent, 1, or more for rotations within about 30° of their centre.
   */
  kernelConcentration?: number;
}
export interface LieKsdTestOptions {
  /**
   * The log density is tr FᵀX, a multiple of the squared angle to a mode, or a polynomial in X.
   */
  family?: 'vmf' | 'riemannian-normal' | 'exponential';
  /**
   * For `exponential`: that of the polynomial. When absent, 2.
   */
  degree?: number;
  /**
   * For `exponential`, in place of `degree`: products of entries of the matrix, such as `X33*X33`.
   *
   * @minItems 1
   * @maxItems 160
   */
  terms?: string[];
  hypothesis?: RotationHypothesis;
  /**
   * Whether the p-value allows for the fitted parameters. If not, it is too high, as in the paper.
   */
  allowForFit?: boolean;
  /**
   * Draws of the statistic under the hypothesis.
   */
  nullDraws?: number;
  representation?: RotationRepresentation;
  angleUnit?: AngleUnit;
  /**
   * How far a quaternion's length may be from 1, or an entry of XᵀX from the identity's.
   */
  tolerance?: number;
  /**
   * One of the columns, which holds sampling weights.
   */
  weightColumn?: string;
  /**
   * Of more rows, this many are drawn. Time grows with its square.
   */
  maxRows?: number;
  /**
   * The τ of the kernel exp(τ tr XᵀY). When absent, 1, or more for rotations within about 30° of their centre.
   */
  kernelConcentration?: number;
}
/**
 * One distribution of the family, to test. When absent, the family is tested, by its best fit.
 */
export interface RotationHypothesis {
  /**
   * A rotation, as a row holds it.
   *
   * @maxItems 160
   */
  mode?: number[];
  /**
   * About `mode`. At 0 the distribution is uniform, and needs no `mode`.
   */
  concentration?: number;
  /**
   * Instead: F row by row, or a number for each of `terms`.
   *
   * @maxItems 160
   */
  coefficients?: number[];
}
export interface LieKsdEmOptions {
  /**
   * The known error of a measurement about each axis, in `angleUnit`. When absent, none.
   */
  noiseStd?: number;
  /**
   * How many von Mises-Fisher distributions are mixed. When absent, BIC chooses up to 8.
   */
  components?: number;
  /**
   * With `noiseStd`: the rotations on which each component is integrated.
   */
  nodes?: number;
  /**
   * The most rounds of EM.
   */
  steps?: number;
  representation?: RotationRepresentation;
  angleUnit?: AngleUnit;
  /**
   * How far a quaternion's length may be from 1, or an entry of XᵀX from the identity's.
   */
  tolerance?: number;
  /**
   * One of the columns, which holds sampling weights.
   */
  weightColumn?: string;
  /**
   * Of more rows, this many are drawn. Time grows with its square.
   */
  maxRows?: number;
  /**
   * The τ of the kernel exp(τ tr XᵀY). When absent, 1, or more for rotations within about 30° of their centre.
   */
  kernelConcentration?: number;
}
export interface KsdBayesOptions {
  /**
   * A mean for each column; a smooth density of one column; or a network of dependence among positive columns. When absent, the first.
   */
  model?: 'normal-location' | 'kernel-exp-family' | 'exp-graphical';
  /**
   * For `normal-location`: the standard deviation of a row, in the columns' own units. When absent, each column's robust spread.
   */
  noiseStd?: number;
  /**
   * The prior's mean for each mean or slope, in the columns' own units. When absent, a column's median, or 0 for a slope.
   */
  priorMean?: number;
  /**
   * The prior's standard deviation for the same. When absent, it follows the columns' spread.
   */
  priorStd?: number;
  /**
   * Drawn from the posterior, for `parameters` and for `draws.csv`.
   */
  draws?: number;
  /**
   * Whether far rows count for less. With `none`, outliers can do more harm than in ordinary Bayes.
   */
  weighting?: 'robust' | 'none';
  /**
   * The weight of the discrepancy against the prior. The higher, the narrower the posterior. When absent, `weightRule` sets it.
   */
  lossWeight?: number;
  /**
   * When absent, `calibrated`, which matches the posterior's spread to that of the estimate. The `published` weight is four times that. Both stop at 1.
   */
  weightRule?: 'calibrated' | 'published';
  /**
   * The kernel's length, in standardised units. When absent, it has the rows' covariance.
   */
  bandwidth?: number;
  /**
   * Whether columns are centred on their medians and scaled. If not, the weighting favours rows near 0.
   */
  standardize?: boolean;
  /**
   * Of a larger table, this many rows are chosen at random: time grows with their square. When absent, 5000, or 1000 for a program.
   */
  maxRows?: number;
  /**
   * For a program: as for `nuts`. When absent, 200.
   */
  warmup?: number;
  /**
   * For a program: as for `nuts`. When absent, 0.8.
   */
  targetAcceptance?: number;
  /**
   * For a program: as for `nuts`. When absent, 8.
   */
  maxDepth?: number;
}
export interface FitResult {
  model: string;
  name?: string;
  version?: number;
  /**
   * The parameters that have a meaning of their own. The weights of a network are not among them.
   */
  parameters: {
    [k: string]: QuantitySummary;
  };
  fit: FitReport;
  artifacts: Artifact[];
  /**
   * Guesses made and reasons for caution.
   */
  warnings: string[];
}
/**
 * A constant has only the first five fields, as do particles that depend on each other.
 */
export interface QuantitySummary {
  mean: number;
  sd: number;
  q05: number;
  q50: number;
  q95: number;
  /**
   * The effective number of draws: for chains, the rank-normalised bulk figure.
   */
  ess?: number;
  /**
   * For chains: the lesser of the effective numbers for `q05` and `q95`.
   */
  essTail?: number;
  /**
   * For chains: the rank-normalised split R-hat. Over 1.01, they have not mixed.
   */
  rhat?: number;
  /**
   * The Monte Carlo standard error of `mean`.
   */
  mcse?: number;
}
/**
 * Beside `rows`, each method gives the fields that apply to it.
 */
export interface FitReport {
  /**
   * How many were fitted.
   */
  rows: number;
  /**
   * How many more were set aside, to judge the fit.
   */
  heldOutRows?: number;
  /**
   * The mean `logDensity` of the held-out rows.
   */
  heldOutLogLikelihood?: number;
  /**
   * Of `heldOutLogLikelihood`.
   */
  heldOutStandardError?: number;
  /**
   * How many updates were made.
   */
  steps?: number;
  /**
   * The numbers in a row's `code`.
   */
  codeSize?: number;
  /**
   * How many rows of `reference` were fitted.
   */
  referenceRows?: number;
  /**
   * From `density-ratio`: the Kullback-Leibler divergence of `dataset` from `reference`, in nats.
   */
  klDivergence?: number;
  /**
   * From `density-ratio`: how often a held-out row of `dataset` has a higher ratio than one of `reference`.
   */
  auc?: number;
  /**
   * A ratio estimator's `gan` loss. It is log 4 = 1.386 if it cannot tell its two sides apart, and 0 if it always can.
   */
  contrastLoss?: number;
  /**
   * How many of the fitted rows are out of distribution.
   */
  outliers?: number;
  /**
   * For `bbgvi`: the one that was used.
   */
  loss?: 'nll' | 'beta' | 'gamma';
  /**
   * For `ksd-bayes`: the one that was used.
   */
  lossWeight?: number;
  /**
   * For `exp-graphical`: every pair of columns, the surest first.
   */
  edges?: Edge[];
  representation?: RotationRepresentation;
  angleUnit?: AngleUnit;
  /**
   * The kernel Stein discrepancy of the rows from the model.
   */
  steinDiscrepancy?: number;
  /**
   * Of the kernel on rotations, as given or chosen.
   */
  kernelConcentration?: number;
  goodnessOfFit?: GoodnessOfFit;
  /**
   * How many the mixture has.
   */
  components?: number;
  /**
   * For noisy rotations: how many `nodes` carry a component. Under 100 is too few.
   */
  effectiveNodes?: number;
}
export interface GoodnessOfFit {
  /**
   * The number of rows times the squared `steinDiscrepancy`.
   */
  statistic: number;
  /**
   * The chance of so large a statistic, if the rows are from such a distribution.
   */
  pValue: number;
  criticalValues: CriticalValues;
}
export interface GaussianComponent {
  /**
   * In proportion to the others. When absent, 1.
   */
  weight?: number;
  /**
   * A number for each dimension.
   *
   * @minItems 1
   * @maxItems 100
   */
  mean: number[];
  /**
   * The same in every direction.
   */
  variance?: number;
  /**
   * In place of `variance`: a matrix, by rows.
   *
   * @minItems 1
   * @maxItems 100
   */
  covariance?: number[][];
}
export interface GaussianProcessOptions {
  /**
   * Folds of the cross-validation behind the report.
   */
  folds?: number;
  /**
   * The process is exact up to this many rows. More are cut into blocks of neighbours.
   */
  blockRows?: number;
  /**
   * Rows in each of the blocks, at most four, whose likelihood chooses the kernel.
   */
  searchRows?: number;
  /**
   * The most evaluations of that likelihood.
   */
  evaluations?: number;
  /**
   * A table with more rows is sampled, with a warning.
   */
  maxRows?: number;
}
export interface GviBnnOptions {
  /**
   * Updates. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
   */
  learningRate?: number;
  /**
   * Networks drawn from the posterior, which the model keeps and answers with.
   */
  draws?: number;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
   */
  noiseStd?: number;
  /**
   * The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
   */
  klWeight?: number;
  /**
   * The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
   */
  warmupFraction?: number;
  /**
   * The prior on the weights, for standardised inputs and targets.
   */
  prior?: GaussianPrior;
  /**
   * The negative log-likelihood, or one of two losses under which an improbable row counts for less.
   */
  loss?: 'nll' | 'beta' | 'gamma';
  /**
   * For `beta` and `gamma`. Near 1 they are `nll`, and higher ones set more rows aside. When absent, 1.1.
   */
  lossPower?: number;
  /**
   * How the distance from the prior is measured. `alpha` and `beta` take at most 50 weights.
   */
  divergence?: 'kl' | 'renyi' | 'alpha' | 'beta' | 'gamma';
  /**
   * For a divergence other than `kl`, which all are at 1. A higher `renyi` gives a narrower posterior that leans less on the prior. When absent, 1.5.
   */
  divergenceOrder?: number;
}
export interface Health {
  status: 'ok';
}
export interface HierarchicalNoisyAdamOptions {
  /**
   * Updates. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
   */
  learningRate?: number;
  /**
   * Networks drawn from the posterior, which the model keeps and answers with.
   */
  draws?: number;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
   */
  noiseStd?: number;
  /**
   * The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
   */
  klWeight?: number;
  /**
   * The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
   */
  warmupFraction?: number;
  /**
   * The share of the running curvature that an update keeps. When absent, it covers the last tenth of the updates so far.
   */
  curvatureDecay?: number;
  /**
   * Added to the curvature in a step, and not in the posterior.
   */
  extraDamping?: number;
  /**
   * What is squared to estimate the curvature: the gradient for targets drawn from the network, each row's own gradient (plain dense layers only), or the batch's, which is sound only for a `batchSize` of 1.
   */
  curvature?: 'sampled' | 'per-example' | 'gradient-magnitude';
  /**
   * Whether a step is divided by the curvature or by its root. Both aim at the same posterior.
   */
  precondition?: 'natural' | 'sqrt';
  /**
   * The share of the running gradient that an update keeps.
   */
  momentum?: number;
  /**
   * The prior on the weights, for standardised inputs and targets.
   */
  prior?: StudentTPrior;
  /**
   * Which weights share a learnt precision. With `input`, those that leave one input do, and each later layer.
   */
  grouping?: 'weight' | 'input' | 'layer';
}
export interface HorseshoeBnnOptions {
  /**
   * Updates. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
   */
  learningRate?: number;
  /**
   * Networks drawn from the posterior, which the model keeps and answers with.
   */
  draws?: number;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
   */
  noiseStd?: number;
  /**
   * The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
   */
  klWeight?: number;
  /**
   * The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
   */
  warmupFraction?: number;
  /**
   * The prior on the weights, for standardised inputs and targets.
   */
  prior?: HorseshoePrior;
}
export interface HybridSvgdOptions {
  /**
   * Networks that move together towards the posterior.
   */
  particles?: number;
  /**
   * Updates of each particle. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a linear network, and otherwise at most 0.01.
   */
  learningRate?: number;
  /**
   * The prior on the weights, for standardised inputs and targets.
   */
  prior?: Prior;
  /**
   * The kernel that keeps the particles apart.
   */
  repulsion?:
    'scaled-rbf' | 'wide-rbf' | 'inverse-multiquadric' | 'inverse-quadratic' | 'inverse-log' | 'laplace' | 'functional';
  /**
   * The function of the number of weights that scales `scaled-rbf` and widens `wide-rbf`.
   */
  growth?: 'sqrt' | 'log';
  /**
   * The factor on the repulsion. When absent, by `growth` for `scaled-rbf`, and otherwise 1.
   */
  repulsionScale?: number;
}
export interface HybridSvgdSamplingOptions {
  /**
   * Points that move together towards the posterior, and are its draws.
   */
  particles?: number;
  /**
   * Updates of each particle.
   */
  steps?: number;
  /**
   * The first learning rate, in whitened units. It decays to 0.
   */
  learningRate?: number;
  /**
   * The kernel is exp(-r² / h), where h is this times the median r² between particles. A smaller one follows finer detail, and shrinks the variance more.
   */
  bandwidthScale?: number;
  /**
   * How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
   */
  scale?: number;
  /**
   * The kernel that keeps the particles apart.
   */
  repulsion?: 'scaled-rbf' | 'wide-rbf' | 'inverse-multiquadric' | 'inverse-quadratic' | 'inverse-log' | 'laplace';
  /**
   * The function of the number of parameters that scales `scaled-rbf` and widens `wide-rbf`. When absent, the scale is fitted and the widening is by `sqrt`.
   */
  growth?: 'sqrt' | 'log';
  /**
   * The factor on the repulsion. When absent, it is fitted so that `spreadRatio` is 1, unless `growth` is given: then it is by `growth` for `scaled-rbf`, and otherwise 1.
   */
  repulsionScale?: number;
}
export interface Importance {
  feature: string;
  /**
   * The fall in the log score when the feature is shuffled, in nats.
   */
  importance: number;
  standardError: number;
}
export interface InferenceError {
  error: string;
}
export interface InferenceNotes {
  level: number;
  /**
   * One on each line.
   */
  warnings?: string;
}
export interface InferenceParameters {
  /**
   * The probability inside each interval.
   */
  level?: number;
  /**
   * One seed gives one result.
   */
  seed?: number;
  mode?: PredictionMode;
  [k: string]: unknown;
}
export interface InferenceRequest {
  id?: string;
  parameters?: InferenceParameters;
  /**
   * A tensor for each feature, or one of shape [rows, features] in the order of the model's metadata.
   *
   * @minItems 1
   */
  inputs: InputTensor[];
  /**
   * By default, all.
   */
  outputs?: RequestedOutput[];
  [k: string]: unknown;
}
export interface InputTensor {
  name: string;
  datatype: Datatype;
  /**
   * @minItems 1
   * @maxItems 8
   */
  shape: number[];
  /**
   * Row-major, flat or nested.
   */
  data?: unknown[];
  parameters?: {
    [k: string]: unknown;
  };
  [k: string]: unknown;
}
export interface RequestedOutput {
  name: string;
  parameters?: {
    [k: string]: unknown;
  };
  [k: string]: unknown;
}
export interface InferenceResponse {
  model_name: string;
  model_version?: string;
  id: string;
  parameters: InferenceNotes;
  outputs: OutputTensor[];
}
export interface OutputTensor {
  name: string;
  datatype: Datatype;
  /**
   * The first axis is the rows, and -1 is any length.
   */
  shape: number[];
  /**
   * Row-major, flat or nested.
   */
  data: unknown[];
}
/**
 * What the method learnt beyond predictions.
 */
export interface Insights {
  /**
   * From `auto`: one for each target, in order.
   */
  selections?: Selection[];
  particles?: ParticleReport;
  chains?: ChainReport;
  /**
   * By the posterior itself, the largest first.
   */
  relevance?: Relevance[];
  /**
   * For each hidden layer, that of its units, from 0 to 1 and the largest first.
   */
  unitRelevance?: number[][];
  /**
   * Of a linear model with up to 2,000.
   */
  coefficients?: Coefficient[];
  /**
   * In the order of `coefficients`, when there are at most 50.
   */
  coefficientCovariance?: number[][];
  outliers?: Outliers;
  evidence?: Evidence;
  /**
   * For each target, the noise that all rows share, before calibration.
   */
  noiseStd?: number[];
  projections?: Projections;
  /**
   * From `hierarchical-noisy-adam`: for each layer, the root mean square of its weights' learnt prior scales.
   */
  priorStds?: number[];
  /**
   * From `laplace`: one for each target, or one for all classes.
   */
  lastLayer?: LastLayerReport[];
  /**
   * From `mc-dropout` and `multiplicative-noise`: the one that the model trained with.
   */
  keepProbability?: number;
  propagation?: PropagationReport;
  committee?: CommitteeReport;
  quantization?: Quantization;
  /**
   * From `robust-dgp`: the kernel of each layer, in order.
   */
  kernels?: LayerKernel[];
  /**
   * From `async-eigenpro`: one for each target.
   */
  solves?: SolverReport[];
}
/**
 * What `auto` tried for one target, what it chose and why.
 */
export interface Selection {
  explanation: string;
  /**
   * The scale on which the target is modelled.
   */
  scale: 'original' | 'logarithm';
  folds: number;
  /**
   * The mean log score on held-out rows, before calibration.
   */
  logLikelihood: number;
  blend?: BlendReport;
  candidates: CandidateReport[];
}
/**
 * Where the particles of `svgd`, `hybrid-svgd` or `fhbi` ended.
 */
export interface ParticleReport {
  /**
   * The variance of a weight across the particles, averaged over the weights.
   */
  variance: number;
  /**
   * The mean kernel between two particles. Near 0, they do not interact.
   */
  meanKernel: number;
  /**
   * The rise in a row's training loss over a step of 0.03 up its gradient.
   */
  sharpness: number;
}
export interface Relevance {
  feature: string;
  /**
   * From 0 to 1, as a share of that of the most relevant feature.
   */
  relevance: number;
}
/**
 * The training rows that a robust loss has set aside.
 */
export interface Outliers {
  /**
   * How many training rows had under a tenth of the median row's weight.
   */
  count: number;
  /**
   * Up to 1,000 of them, the lightest first.
   */
  rows: RowWeight[];
}
export interface RowWeight {
  /**
   * In the dataset, counted from 0.
   */
  row: number;
  /**
   * Its pull on the fit, as a share of the median row's.
   */
  weight: number;
}
/**
 * What `random-projection-bnn` tried, and what it kept.
 */
export interface Projections {
  /**
   * The members of the first round.
   */
  search: ProjectionMember[];
  curve: DimensionPoint[];
  /**
   * That of the highest `meanWeight`.
   */
  bestDimension: number;
  /**
   * Those of the second round, which answer.
   */
  members: ProjectionMember[];
  /**
   * 1 over the sum of their squared weights.
   */
  effectiveMembers: number;
}
export interface ProjectionMember {
  dimension: number;
  /**
   * The lower bound on its log evidence, in nats and the target's own units.
   */
  bound: number;
  /**
   * Its share among the members of its round.
   */
  weight: number;
}
export interface LastLayerReport {
  /**
   * Of a weight, for standardised inputs and targets.
   */
  priorStd: number;
  /**
   * How many of the weights the rows determine, and not the prior.
   */
  determinedWeights: number;
}
/**
 * How `vep-pbp` went over the rows.
 */
export interface PropagationReport {
  sites: 'ep' | 'adf';
  /**
   * Under `adf`, the raw posterior has counted each row this many times.
   */
  epochs: number;
}
/**
 * The size of a `bayesian-quantized-network`, and how settled its weights are.
 */
export interface Quantization {
  /**
   * How many weights are quantized.
   */
  weights: number;
  bitsPerWeight: number;
  /**
   * Of one network's packed weights and its real numbers.
   */
  bytes: number;
  /**
   * The mean of a weight's, in bits. Near 0, the three modes agree.
   */
  entropy: number;
  /**
   * The share of weights that are 0 in the most probable network.
   */
  zeroShare: number;
}
export interface LayerKernel {
  /**
   * Of the process, for standardised inputs and targets.
   */
  variance: number;
  /**
   * For each of the layer's inputs. Those of the first are the encoded features.
   */
  lengthScales: number[];
}
/**
 * How the linear system of one target was solved.
 */
export interface SolverReport {
  /**
   * How many batches were under way at once.
   */
  threads: number;
  /**
   * Whether the residual fell below `tolerance`.
   */
  converged: boolean;
  /**
   * For each epoch that was kept, in units of the noise's standard deviation.
   */
  residuals: number[];
}
export interface InvariantPriorOptions {
  /**
   * The change that should not alter a prediction.
   */
  perturbation?: Perturbation;
  /**
   * How much that belief counts, as about a number of rows. At 0 the result is `basePrior`.
   */
  invarianceWeight?: number;
  /**
   * What is believed apart from the invariance.
   */
  basePrior?: GaussianPrior;
  /**
   * Independent Gaussians, a mixture of such, or a network that draws up to 100 weights.
   */
  family?: 'gaussian' | 'mixture' | 'implicit';
  /**
   * Of a `mixture`, or of the one that is fitted to `implicit` draws.
   */
  components?: number;
  /**
   * Networks in an update, for each component. When absent, 4, and 64 for `implicit`.
   */
  gradientDraws?: number;
  /**
   * Perturbed copies of each row in an update.
   */
  copies?: number;
  /**
   * Rows in each update.
   */
  batchSize?: number;
  /**
   * Updates.
   */
  steps?: number;
  /**
   * The peak of the learning rate, which warms up and then decays.
   */
  learningRate?: number;
  /**
   * For regression: the noise, as a share of the target's standard deviation.
   */
  noiseStd?: number;
}
/**
 * An image is turned about its centre. What comes in from outside it is 0.
 */
export interface RotationPerturbation {
  type: 'rotation';
  /**
   * [height, width] or [height, width, channels], of each array column or, with none, of all features in order.
   *
   * @minItems 2
   * @maxItems 3
   */
  inputShape: number[];
  /**
   * The largest turn, to either side.
   */
  degrees?: number;
}
export interface TrainJob {
  type: 'train';
  id: string;
  status: JobStatus;
  /**
   * How many times a worker has started or resumed the job.
   */
  attempts: number;
  progress: Progress;
  /**
   * The device that ran the latest attempt.
   */
  device?: string;
  /**
   * `native`, `wasm` (the slower fallback of `cpu`) or `eager`.
   */
  runtime?: string;
  /**
   * How many such devices that attempt was granted.
   */
  devices?: number;
  /**
   * Whether it computed on a real GPU.
   */
  gpu?: boolean;
  startedAt?: string;
  /**
   * Why no running worker can take this queued job.
   */
  waitingReason?: string;
  createdAt: string;
  finishedAt?: string;
  error?: Problem;
  request: TrainRequest;
  result?: TrainResult;
}
export interface TrainRequest {
  type: 'train';
  /**
   * The id from `POST /datasets`.
   */
  dataset: string;
  target: Target;
  /**
   * By default, every other column.
   *
   * @minItems 1
   */
  features?: string[];
  task?: Task;
  method?:
    | 'auto'
    | 'bayesian-linear'
    | 'gaussian-process'
    | 'deep-ensemble'
    | 'swag'
    | 'multi-swag'
    | 'svgd'
    | 'hybrid-svgd'
    | 'fhbi'
    | 'bayes-by-backprop'
    | 'gvi-bnn'
    | 'bbvi'
    | 'random-projection-bnn'
    | 'student-t-bnn'
    | 'horseshoe-bnn'
    | 'scale-mixture-em'
    | 'noisy-adam'
    | 'vprop'
    | 'hierarchical-noisy-adam'
    | 'noisy-kfac'
    | 'vifa'
    | 'laplace'
    | 'mc-dropout'
    | 'multiplicative-noise'
    | 'sghmc'
    | 'nuts'
    | 'adaptive-hmc'
    | 'vep-pbp'
    | 'variational-committee'
    | 'bayesian-quantized-network'
    | 'robust-dgp'
    | 'async-eigenpro'
    | 'joint-contrastive-vi'
    | 'stick-breaking-semi-supervised';
  options?: MethodOptions;
  network?: Network;
  likelihood?: Likelihood;
  split?: Split;
  /**
   * `false` gives the raw posterior.
   */
  calibrate?: boolean;
  placement?: Placement;
  /**
   * One seed gives one result.
   */
  seed?: number;
  /**
   * Letters, digits, dots, hyphens and underscores, starting with a letter or a digit.
   */
  name?: string;
  /**
   * Fail the job when a run takes longer. At most the server's limit.
   */
  timeoutSeconds?: number;
  /**
   * Wait for a worker that computes on a real GPU.
   */
  requireGpu?: boolean;
  webhook?: Webhook;
}
export interface SwagOptions {
  /**
   * Updates of each particle. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a linear network, and otherwise at most 0.01.
   */
  learningRate?: number;
  /**
   * Muon needs fewer, dearer updates. When absent, Muon for hidden layers of up to 256 units.
   */
  optimizer?: 'adam' | 'muon';
  /**
   * Each update shrinks the weights by this times the learning rate. When absent, less for more rows.
   */
  weightDecay?: number;
  /**
   * Recent iterates that give the covariance its low-rank part.
   */
  rank?: number;
  /**
   * Further updates, over which iterates are collected. When absent, a third of those before.
   */
  collectionSteps?: number;
  /**
   * The constant learning rate of those updates. A higher one gives a wider posterior. When absent, lower for more rows.
   */
  collectionLearningRate?: number;
  /**
   * Weight vectors drawn from the Gaussian.
   */
  draws?: number;
}
export interface MultiSwagOptions {
  /**
   * Networks, each trained from its own start with a fold of the rows left out.
   */
  particles?: number;
  /**
   * Updates of each particle. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a linear network, and otherwise at most 0.01.
   */
  learningRate?: number;
  /**
   * Muon needs fewer, dearer updates. When absent, Muon for hidden layers of up to 256 units.
   */
  optimizer?: 'adam' | 'muon';
  /**
   * Each update shrinks the weights by this times the learning rate. When absent, less for more rows.
   */
  weightDecay?: number;
  /**
   * Recent iterates that give the covariance its low-rank part.
   */
  rank?: number;
  /**
   * Further updates, over which iterates are collected. When absent, a third of those before.
   */
  collectionSteps?: number;
  /**
   * The constant learning rate of those updates. A higher one gives a wider posterior. When absent, lower for more rows.
   */
  collectionLearningRate?: number;
  /**
   * Weight vectors drawn from the Gaussian of each network.
   */
  draws?: number;
}
export interface SvgdOptions {
  /**
   * Networks that move together towards the posterior.
   */
  particles?: number;
  /**
   * Updates of each particle. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a linear network, and otherwise at most 0.01.
   */
  learningRate?: number;
  /**
   * The prior on the weights, for standardised inputs and targets.
   */
  prior?: Prior;
}
export interface RandomProjectionBnnOptions {
  /**
   * Updates of the final members; the search makes half. When absent, it grows with the rows.
   */
  steps?: number;
  /**
   * Rows in each update.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
   */
  learningRate?: number;
  /**
   * Networks drawn from the posterior, which the model keeps and answers with.
   */
  draws?: number;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
   */
  noiseStd?: number;
  /**
   * The prior on the weights, for standardised inputs and targets.
   */
  prior?: GaussianPrior;
  /**
   * The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
   */
  warmupFraction?: number;
  /**
   * The fewest dimensions of a projection.
   */
  minDimension?: number;
  /**
   * The most. When absent, the search goes up to 40, and the final members may go beyond.
   */
  maxDimension?: number;
  /**
   * How many dimensions the search tries, in equal ratios over the range.
   */
  searchDimensions?: number;
  /**
   * Projections that the search tries at each dimension.
   */
  searchProjections?: number;
  /**
   * Projections that are trained near the best dimension, and pooled.
   */
  members?: number;
  /**
   * How far from the best dimension those may lie, as a share of it.
   */
  neighbourhood?: number;
  /**
   * A member's weight is exp(bound) to this power. 1 is Bayesian, and 0 pools equally.
   */
  boundPower?: number;
  /**
   * The a of raw entries -1, 0 and 1 with chances a², 2a(1 - a) and (1 - a)².
   */
  signBalance?: number;
}
export interface StudentTBnnOptions {
  /**
   * Updates. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
   */
  learningRate?: number;
  /**
   * Networks drawn from the posterior, which the model keeps and answers with.
   */
  draws?: number;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
   */
  noiseStd?: number;
  /**
   * The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
   */
  klWeight?: number;
  /**
   * The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
   */
  warmupFraction?: number;
  /**
   * The prior on the weights, for standardised inputs and targets. When absent, `cauchy` for a linear network, and otherwise `student-t` with scale 0.2 and 1.5 degrees of freedom.
   */
  prior?: HeavyTailedPrior;
  /**
   * Those of each weight's posterior. With 4 or fewer, the gradients would have no finite variance.
   */
  degreesOfFreedom?: number;
}
export interface ScaleMixtureEmOptions {
  /**
   * Updates. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
   */
  learningRate?: number;
  /**
   * Networks drawn from the posterior, which the model keeps and answers with.
   */
  draws?: number;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
   */
  noiseStd?: number;
  /**
   * The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
   */
  klWeight?: number;
  /**
   * The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
   */
  warmupFraction?: number;
  /**
   * What has a prior variance of its own: each input of a layer, each weight, or each layer.
   */
  grouping?: 'input' | 'weight' | 'layer';
  /**
   * The prior on the weights, for standardised inputs and targets. When absent, the rows alone decide the variances.
   */
  prior?: ArdPrior;
}
export interface NoisyAdamOptions {
  /**
   * Updates. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
   */
  learningRate?: number;
  /**
   * Networks drawn from the posterior, which the model keeps and answers with.
   */
  draws?: number;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
   */
  noiseStd?: number;
  /**
   * The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
   */
  klWeight?: number;
  /**
   * The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
   */
  warmupFraction?: number;
  /**
   * The share of the running curvature that an update keeps. When absent, it covers the last tenth of the updates so far.
   */
  curvatureDecay?: number;
  /**
   * Added to the curvature in a step, and not in the posterior.
   */
  extraDamping?: number;
  /**
   * What is squared to estimate the curvature: the gradient for targets drawn from the network, each row's own gradient (plain dense layers only), or the batch's, which is sound only for a `batchSize` of 1.
   */
  curvature?: 'sampled' | 'per-example' | 'gradient-magnitude';
  /**
   * Whether a step is divided by the curvature or by its root. Both aim at the same posterior.
   */
  precondition?: 'natural' | 'sqrt';
  /**
   * The share of the running gradient that an update keeps.
   */
  momentum?: number;
  /**
   * The prior on the weights, for standardised inputs and targets.
   */
  prior?: GaussianPrior;
}
export interface VpropOptions {
  /**
   * Updates. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
   */
  learningRate?: number;
  /**
   * Networks drawn from the posterior, which the model keeps and answers with.
   */
  draws?: number;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
   */
  noiseStd?: number;
  /**
   * The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
   */
  klWeight?: number;
  /**
   * The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
   */
  warmupFraction?: number;
  /**
   * The share of the running curvature that an update keeps. When absent, it covers the last tenth of the updates so far.
   */
  curvatureDecay?: number;
  /**
   * Added to the curvature in a step, and not in the posterior.
   */
  extraDamping?: number;
  /**
   * What is squared to estimate the curvature: the gradient for targets drawn from the network, each row's own gradient (plain dense layers only), or the batch's, which is sound only for a `batchSize` of 1.
   */
  curvature?: 'sampled' | 'per-example' | 'gradient-magnitude';
  /**
   * Whether a step is divided by the curvature or by its root. Both aim at the same posterior.
   */
  precondition?: 'natural' | 'sqrt';
  /**
   * The prior on the weights, for standardised inputs and targets.
   */
  prior?: GaussianPrior;
}
export interface NoisyKfacOptions {
  /**
   * Updates. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
   */
  learningRate?: number;
  /**
   * Networks drawn from the posterior, which the model keeps and answers with.
   */
  draws?: number;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
   */
  noiseStd?: number;
  /**
   * The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
   */
  klWeight?: number;
  /**
   * The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
   */
  warmupFraction?: number;
  /**
   * The share of the running curvature that an update keeps. When absent, it covers the last tenth of the updates so far.
   */
  curvatureDecay?: number;
  /**
   * Added to the curvature in a step, and not in the posterior.
   */
  extraDamping?: number;
  /**
   * The prior on the weights, for standardised inputs and targets.
   */
  prior?: GaussianPrior;
  /**
   * Adds the prior's precision exactly, or a part of it to each factor, which narrows the posterior.
   */
  damping?: 'eigen' | 'factored';
}
export interface VifaOptions {
  /**
   * Updates. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
   */
  learningRate?: number;
  /**
   * Networks drawn from the posterior, which the model keeps and answers with.
   */
  draws?: number;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
   */
  noiseStd?: number;
  /**
   * Directions in which the weights can vary together.
   */
  rank?: number;
  /**
   * The prior on the weights, for standardised inputs and targets.
   */
  prior?: GaussianPrior;
  /**
   * The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
   */
  klWeight?: number;
  /**
   * Draws of the weights in each update.
   */
  gradientDraws?: number;
  /**
   * The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
   */
  warmupFraction?: number;
  /**
   * The share of the updates in which the mean trains alone, before the covariance joins it. For large networks.
   */
  meanOnlyFraction?: number;
}
export interface LaplaceOptions {
  /**
   * Updates of each particle. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a linear network, and otherwise at most 0.01.
   */
  learningRate?: number;
  /**
   * Muon needs fewer, dearer updates. When absent, Muon for hidden layers of up to 256 units.
   */
  optimizer?: 'adam' | 'muon';
  /**
   * Each update shrinks the weights by this times the learning rate. When absent, less for more rows.
   */
  weightDecay?: number;
  /**
   * The form of the Gauss-Newton matrix. For regression the two are equal. When absent, `full` for a last layer of up to 400 weights.
   */
  curvature?: 'full' | 'kronecker';
  /**
   * The prior on the weights, for standardised inputs and targets. When absent, the Gaussian with the most evidence. Only the last layer has it.
   */
  prior?: GaussianPrior;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
   */
  noiseStd?: number;
  /**
   * Last layers drawn from the posterior, which the model keeps and answers with. When absent, 32, or 256 for a linear network.
   */
  draws?: number;
}
export interface McDropoutOptions {
  /**
   * Updates. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
   */
  learningRate?: number;
  /**
   * Networks drawn from the posterior, which the model keeps and answers with.
   */
  draws?: number;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
   */
  noiseStd?: number;
  /**
   * The chance that dropout keeps a unit. Gaussian noise has the same variance. When absent, held-out rows choose it.
   */
  keepProbability?: number;
  /**
   * Whether the first layer gets noise too. When absent, it does under dropout and Gaussian noise, or if it is the only layer.
   */
  noisyInputs?: boolean;
  /**
   * The prior on the weights, for standardised inputs and targets.
   */
  prior?: GaussianPrior;
}
export interface MultiplicativeNoiseOptions {
  /**
   * The law of the factors. The last three stand for a Laplace, a Student-t and a horseshoe prior.
   */
  noiseLaw?: 'bernoulli' | 'gaussian' | 'rayleigh' | 'inverse-nakagami' | 'half-cauchy';
  /**
   * Whether the weights that leave a unit share a factor, or each has its own, as in DropConnect.
   */
  noisePer?: 'unit' | 'weight';
  /**
   * For `inverse-nakagami`. More give less noise. When absent, 5.
   */
  degreesOfFreedom?: number;
  /**
   * Updates. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.
   */
  learningRate?: number;
  /**
   * Networks drawn from the posterior, which the model keeps and answers with.
   */
  draws?: number;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
   */
  noiseStd?: number;
  /**
   * The chance that dropout keeps a unit. Gaussian noise has the same variance. When absent, held-out rows choose it.
   */
  keepProbability?: number;
  /**
   * Whether the first layer gets noise too. When absent, it does under dropout and Gaussian noise, or if it is the only layer.
   */
  noisyInputs?: boolean;
  /**
   * The prior on the weights, for standardised inputs and targets.
   */
  prior?: GaussianPrior;
}
export interface SghmcOptions {
  /**
   * Independent chains.
   */
  particles?: number;
  /**
   * Updates of each chain. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * How often, after the warm-up, the learning rate starts at its peak and falls to 0.
   */
  cycles?: number;
  /**
   * Networks kept from each chain, evenly over the cycles.
   */
  draws?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of each cycle. When absent, 0.02, and less for layers of over 32 units.
   */
  learningRate?: number;
  /**
   * The share of the momentum that each update loses. At 1 it is Langevin dynamics.
   */
  friction?: number;
  /**
   * The chains sample the posterior to the power of 1 over this.
   */
  temperature?: number;
  /**
   * The share of the updates in a first cycle that gives no draws.
   */
  warmupFraction?: number;
  /**
   * The share of each cycle, from its start, that adds no noise.
   */
  explorationFraction?: number;
  /**
   * The prior on the weights, for standardised inputs and targets.
   */
  prior?: AnyPrior;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, the network gives that of each row.
   */
  noiseStd?: number;
}
export interface NutsOptions {
  /**
   * Independent chains, each from a start of its own.
   */
  chains?: number;
  /**
   * Moves in which each chain finds the posterior and tunes itself. When absent, 400 for a linear model and 200 for a network.
   */
  warmup?: number;
  /**
   * From each chain. The model keeps up to 200 in all. When absent, 1000 for a linear model and 200 for a network.
   */
  draws?: number;
  /**
   * The prior on the weights, for standardised inputs and targets. When absent, `gaussian` of scale 2.5 for a linear model, and `gaussian-fan-in` of scale 2 for a network.
   */
  prior?: AnyPrior;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, it is sampled too.
   */
  noiseStd?: number;
  /**
   * The mean acceptance that the step size is tuned to: Stan's `adapt_delta`. Raise it for smaller steps and fewer divergences.
   */
  targetAcceptance?: number;
  /**
   * A trajectory is doubled at most this many times. When absent, 8 for a linear model and 6 for a network.
   */
  maxDepth?: number;
}
export interface VepPbpOptions {
  /**
   * How a row's sigmoid is averaged. `bound` is the paper's, and gives a posterior that is too narrow.
   */
  integration?: 'quadrature' | 'bound';
  /**
   * `ep` takes back what a row gave before it is visited again, and holds two numbers for each row and weight. `adf` counts a row once in every pass. When absent, `ep` if that takes at most 128 MB.
   */
  sites?: 'ep' | 'adf';
  /**
   * Passes over the rows. When absent, 30 under `ep`, and 1 to 10 under `adf`.
   */
  epochs?: number;
  /**
   * The scale of the half-normal prior on each weight's precision. Higher shrinks more. When absent, 0.1, or 1 for a linear network and for `adf` with `quadrature`.
   */
  precisionScale?: number;
}
export interface VariationalCommitteeOptions {
  /**
   * Gaussians in the mixture.
   */
  components?: number;
  /**
   * Committees trained from different starts. That with the highest bound is kept.
   */
  restarts?: number;
  /**
   * Updates. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays.
   */
  learningRate?: number;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
   */
  noiseStd?: number;
}
export interface RobustDgpOptions {
  /**
   * With 1 it is a sparse Gaussian process. When absent, 2, or 1 for over 30 inputs and no `innerWidth`.
   */
  layers?: number;
  /**
   * The outputs of each layer but the last. When absent, as many as the inputs, up to 30.
   */
  innerWidth?: number;
  /**
   * In each layer, and at most the rows. When absent, 64, or 100 from 2,500 rows on.
   */
  inducingPoints?: number;
  /**
   * The negative log-likelihood, or one of two losses under which an improbable row counts for less.
   */
  loss?: 'nll' | 'beta' | 'gamma';
  /**
   * For `beta` and `gamma`. Near 1 they are `nll`, and higher ones set more rows aside. When absent, 1.05.
   */
  lossPower?: number;
  /**
   * How a layer's distance from its prior is measured.
   */
  divergence?: 'kl' | 'renyi';
  /**
   * For `renyi`. A lower one gives a wider posterior. When absent, 0.5.
   */
  divergenceOrder?: number;
  /**
   * For `renyi`: the layers that have it. The others have `kl`. When absent, all.
   */
  divergenceLayers?: 'all' | 'last';
  /**
   * The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.
   */
  klWeight?: number;
  /**
   * The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.
   */
  warmupFraction?: number;
  /**
   * Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt.
   */
  noiseStd?: number;
  /**
   * Updates. When absent, it grows with the number of rows.
   */
  steps?: number;
  /**
   * Rows in each update. When absent, it grows with the number of rows.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays.
   */
  learningRate?: number;
  /**
   * Paths through the inner layers that each answer mixes. When absent, 64.
   */
  draws?: number;
}
export interface JointContrastiveViOptions {
  /**
   * Draws from the generator that each answer smooths.
   */
  draws?: number;
  /**
   * Updates of the generator. When absent, 1500, or fewer for a small table.
   */
  steps?: number;
  /**
   * Updates of the ratio estimator before each one of the generator.
   */
  estimatorSteps?: number;
  /**
   * Updates of the ratio estimator before the generator moves.
   */
  warmup?: number;
  /**
   * Draws on each side of the contrast, in each update.
   */
  batchSize?: number;
  /**
   * The generator's first learning rate, which falls to a hundredth.
   */
  learningRate?: number;
  /**
   * The same for the ratio estimator.
   */
  estimatorLearningRate?: number;
  /**
   * The widths of the generator's hidden layers. Those of the estimator are twice as wide.
   *
   * @minItems 1
   * @maxItems 4
   */
  hidden?: number[];
  /**
   * The ratio estimator's loss.
   */
  loss?: 'gan' | 'reverse-kl';
}
export interface StickBreakingSemiSupervisedOptions {
  /**
   * Copies of the model, each of which leaves out its own share of the labels.
   */
  members?: number;
  /**
   * The code that describes a row beside its class. `gaussian` is the baseline of the thesis.
   */
  latent?: 'stick-breaking' | 'gaussian';
  /**
   * The numbers in a row's code.
   */
  codeSize?: number;
  /**
   * For `stick-breaking`: the larger, the more pieces a row is expected to use.
   */
  concentration?: number;
  /**
   * The weight of classifying a labelled row, against that of describing it. When absent, all rows over the labelled rows.
   */
  labelWeight?: number;
  /**
   * Updates.
   */
  steps?: number;
  /**
   * Unlabelled rows in each update, or fewer if classes and inputs are very many. Up to half as many labelled rows join them.
   */
  batchSize?: number;
  /**
   * The peak of the learning rate, which warms up and then decays.
   */
  learningRate?: number;
}
/**
 * A `cnn` with residual blocks that ends in an average over all places.
 */
export interface ResnetNetwork {
  type: 'resnet';
  /**
   * The shape of each array column or, with none, of all features in order: [length], [height, width] or [height, width, channels]. For `unet`, [length] or [length, channels]. When absent, the shape as it was uploaded.
   *
   * @minItems 1
   * @maxItems 3
   */
  inputShape?: number[];
  /**
   * The dense layers before the output, where other features join. When absent, [64].
   *
   * @minItems 0
   * @maxItems 16
   */
  hidden?: number[];
  /**
   * Follows each hidden layer.
   */
  activation?: 'silu' | 'relu' | 'tanh';
  /**
   * The channels of each stage. When absent, from 16 to 64, and deeper on a large grid.
   *
   * @minItems 1
   * @maxItems 12
   */
  channels?: number[];
  /**
   * The side of a filter, an odd number. When absent, 3 on an image and 5 on a series.
   */
  kernelSize?: number;
  normalization?: Normalization;
  /**
   * Residual blocks in each stage.
   */
  blocks?: number;
}
/**
 * A vision transformer.
 */
export interface VitNetwork {
  type: 'vit';
  /**
   * The shape of each array column or, with none, of all features in order: [length], [height, width] or [height, width, channels]. For `unet`, [length] or [length, channels]. When absent, the shape as it was uploaded.
   *
   * @minItems 1
   * @maxItems 3
   */
  inputShape?: number[];
  /**
   * The dense layers before the output, where other features join. When absent, [64].
   *
   * @minItems 0
   * @maxItems 16
   */
  hidden?: number[];
  /**
   * Follows each hidden layer.
   */
  activation?: 'silu' | 'relu' | 'tanh';
  /**
   * The side of a patch. When absent, the least that makes at most 16 patches.
   */
  patchSize?: number;
  /**
   * The numbers that stand for a patch. A multiple of `heads`.
   */
  tokenSize?: number;
  /**
   * Attention heads.
   */
  heads?: number;
  /**
   * Transformer blocks.
   */
  blocks?: number;
}
/**
 * A one-dimensional U-Net, with `batch-norm` by default. It can predict a target for each place.
 */
export interface UnetNetwork {
  type: 'unet';
  /**
   * The shape of each array column or, with none, of all features in order: [length], [height, width] or [height, width, channels]. For `unet`, [length] or [length, channels]. When absent, the shape as it was uploaded.
   *
   * @minItems 1
   * @maxItems 3
   */
  inputShape?: number[];
  /**
   * The dense layers before the output, where other features join. When absent, [64].
   *
   * @minItems 0
   * @maxItems 16
   */
  hidden?: number[];
  /**
   * Follows each hidden layer.
   */
  activation?: 'silu' | 'relu' | 'tanh';
  /**
   * The channels of each stage. When absent, from 16 to 64, and deeper on a large grid.
   *
   * @minItems 1
   * @maxItems 12
   */
  channels?: number[];
  /**
   * The side of a filter, an odd number. When absent, 3 on an image and 5 on a series.
   */
  kernelSize?: number;
  normalization?: Normalization;
}
/**
 * How rows are held out for validation; at random when absent.
 */
export interface Split {
  /**
   * Validate on the rows that are latest in this column.
   */
  time?: string;
  /**
   * Keep rows with the same value in this column together.
   */
  group?: string;
}
/**
 * Where the particles train. It changes the time that the job takes, and not its result.
 */
export interface Placement {
  /**
   * The most cores, or GPUs, that a worker uses for the job. It gets as many as are free.
   */
  devices?: number;
  /**
   * The most workers, on any machines, that share the particles of `deep-ensemble` or `multi-swag`.
   */
  workers?: number;
}
export interface TrainResult {
  model: string;
  name?: string;
  version?: number;
  validation: Validation;
  insights: Insights;
  /**
   * Guesses made and reasons for caution.
   */
  warnings: string[];
}
export interface Validation {
  /**
   * How many rows were scored.
   */
  rows: number;
  /**
   * The log score: mean log predictive density, in nats. Summed over several targets.
   */
  logLikelihood: number;
  /**
   * Root mean squared error, over all targets.
   */
  rmse?: number;
  /**
   * Continuous ranked probability score; lower is better.
   */
  crps?: number;
  accuracy?: number;
  /**
   * Squared error of the probabilities, summed over the classes.
   */
  brier?: number;
  /**
   * At 50, 80, 90 and 95%.
   */
  intervals: Coverage[];
  calibrationCurve: CalibrationPoint[];
  constant: ConstantScores;
  /**
   * With several targets, the scores of each.
   */
  targets?: {
    [k: string]: TargetScores;
  };
  /**
   * How the rows were held out. `none`: a model was pruned and scored on its own training rows.
   */
  split: 'cross-validation' | 'hold-out' | 'time' | 'group' | 'none';
  /**
   * How many rows the final model learnt from.
   */
  trainingRows: number;
  /**
   * How many rows were left out for having no target.
   */
  droppedRows: number;
  /**
   * For a semi-supervised method: the rows with no target that it learnt from too.
   */
  unlabelledRows?: number;
  /**
   * Whether the answers, and these scores, are recalibrated.
   */
  calibrated: boolean;
  /**
   * Permutation importance, the largest first.
   */
  importance: Importance[];
  modes?: ModeReports;
}
/**
 * For a model that takes `mode`: the same rows in its other modes, each calibrated on its own.
 */
export interface ModeReports {
  sample: Evaluation;
  map: Evaluation;
}
export interface PredictJob {
  type: 'predict';
  id: string;
  status: JobStatus;
  /**
   * How many times a worker has started or resumed the job.
   */
  attempts: number;
  progress: Progress;
  /**
   * The device that ran the latest attempt.
   */
  device?: string;
  /**
   * `native`, `wasm` (the slower fallback of `cpu`) or `eager`.
   */
  runtime?: string;
  /**
   * How many such devices that attempt was granted.
   */
  devices?: number;
  /**
   * Whether it computed on a real GPU.
   */
  gpu?: boolean;
  startedAt?: string;
  /**
   * Why no running worker can take this queued job.
   */
  waitingReason?: string;
  createdAt: string;
  finishedAt?: string;
  error?: Problem;
  request: PredictJobRequest;
  result?: PredictResult;
}
export interface PredictJobRequest {
  type: 'predict';
  /**
   * An id, a name, or `name@version`.
   */
  model: string;
  /**
   * The id from `POST /datasets`.
   */
  dataset: string;
  /**
   * The probability inside each interval.
   */
  level?: number;
  /**
   * Predictive quantiles to add.
   *
   * @maxItems 199
   */
  quantiles?: number[];
  /**
   * Predictive draws to add.
   */
  draws?: number;
  /**
   * One seed gives one result.
   */
  seed?: number;
  mode?: PredictionMode;
  /**
   * Fail the job when a run takes longer. At most the server's limit.
   */
  timeoutSeconds?: number;
  /**
   * Wait for a worker that computes on a real GPU.
   */
  requireGpu?: boolean;
  webhook?: Webhook;
}
export interface PredictResult {
  model: string;
  rows: number;
  /**
   * The input rows with their answers.
   */
  artifacts: Artifact[];
  /**
   * Guesses made and reasons for caution.
   */
  warnings: string[];
}
export interface PruneJob {
  type: 'prune';
  id: string;
  status: JobStatus;
  /**
   * How many times a worker has started or resumed the job.
   */
  attempts: number;
  progress: Progress;
  /**
   * The device that ran the latest attempt.
   */
  device?: string;
  /**
   * `native`, `wasm` (the slower fallback of `cpu`) or `eager`.
   */
  runtime?: string;
  /**
   * How many such devices that attempt was granted.
   */
  devices?: number;
  /**
   * Whether it computed on a real GPU.
   */
  gpu?: boolean;
  startedAt?: string;
  /**
   * Why no running worker can take this queued job.
   */
  waitingReason?: string;
  createdAt: string;
  finishedAt?: string;
  error?: Problem;
  request: PruneRequest;
  result?: PruneResult;
}
export interface PruneRequest {
  type: 'prune';
  /**
   * An id, a name, or `name@version`.
   */
  model: string;
  /**
   * Labelled rows that the model has not learnt from.
   */
  dataset: string;
  method?: 'spr-pruning';
  options?: PruneOptions;
  /**
   * One seed gives one result.
   */
  seed?: number;
  /**
   * Letters, digits, dots, hyphens and underscores, starting with a letter or a digit.
   */
  name?: string;
  /**
   * Fail the job when a run takes longer. At most the server's limit.
   */
  timeoutSeconds?: number;
  /**
   * Wait for a worker that computes on a real GPU.
   */
  requireGpu?: boolean;
  webhook?: Webhook;
}
export interface SprPruningOptions {
  /**
   * A weight is scored by |mean| + deviation, by |mean| / deviation, or by |mean|. When absent, `spr`; but without `langevin`, `snr` for a variational model and `magnitude` for an ensemble.
   */
  rule?: 'spr' | 'snr' | 'magnitude';
  /**
   * The share of the weights to remove, the lowest scores first.
   */
  fraction?: number;
  /**
   * Whether all weights compete, or each layer loses its share.
   */
  ranking?: 'global' | 'by-layer';
  /**
   * Where the curve is measured, beside 0 and `fraction`.
   *
   * @maxItems 100
   */
  curveFractions?: number[];
  /**
   * Fit the calibration afresh to the job's rows. `false` keeps it.
   */
  recalibrate?: boolean;
  langevin?: LangevinOptions;
}
/**
 * Measure each weight's mean and deviation on a Langevin chain over the model's training rows.
 */
export interface LangevinOptions {
  /**
   * Updates of the chain, each of which counts as a draw.
   */
  steps?: number;
  /**
   * Rows in each update.
   */
  batchSize?: number;
  /**
   * The first update's step size, which is the variance of its noise.
   */
  learningRate?: number;
}
export interface PruneResult {
  model: string;
  name?: string;
  version?: number;
  validation: Validation;
  pruning: Pruning;
  /**
   * Guesses made and reasons for caution.
   */
  warnings: string[];
}
/**
 * What a `prune` job removed, and what each level of sparsity costs.
 */
export interface Pruning {
  /**
   * The model that was pruned, which may have been deleted since.
   */
  source: string;
  rule: 'spr' | 'snr' | 'magnitude';
  ranking: 'global' | 'by-layer';
  fraction: number;
  /**
   * How many weights of a network could be removed.
   */
  weights: number;
  /**
   * How many of them were.
   */
  removed: number;
  /**
   * Whether the calibration was fitted afresh to the job's rows.
   */
  recalibrated: boolean;
  /**
   * How many rows the curves are measured on.
   */
  curveRows: number;
  /**
   * One for each rule that applies to the model.
   */
  curves: PruningCurve[];
}
export interface PruningCurve {
  rule: 'spr' | 'snr' | 'magnitude';
  points: PruningPoint[];
}
export interface PruningPoint {
  fraction: number;
  /**
   * The root mean squared error, or the share of wrong labels.
   */
  error: number;
  /**
   * The log score, under the unpruned model's calibration.
   */
  logLikelihood: number;
}
export interface SampleJob {
  type: 'sample';
  id: string;
  status: JobStatus;
  /**
   * How many times a worker has started or resumed the job.
   */
  attempts: number;
  progress: Progress;
  /**
   * The device that ran the latest attempt.
   */
  device?: string;
  /**
   * `native`, `wasm` (the slower fallback of `cpu`) or `eager`.
   */
  runtime?: string;
  /**
   * How many such devices that attempt was granted.
   */
  devices?: number;
  /**
   * Whether it computed on a real GPU.
   */
  gpu?: boolean;
  startedAt?: string;
  /**
   * Why no running worker can take this queued job.
   */
  waitingReason?: string;
  createdAt: string;
  finishedAt?: string;
  error?: Problem;
  request: SampleRequest;
  result?: SampleResult;
}
export interface SampleRequest {
  type: 'sample';
  /**
   * The text of a Stan program.
   */
  program?: string;
  /**
   * The variables of its `data` block. A matrix is a list of rows.
   */
  data?: {
    [k: string]: unknown;
  };
  observed?: Observed;
  /**
   * For `joint-contrastive-vi`, in place of `program`: a simulation in each row.
   */
  dataset?: string;
  target?: Target;
  /**
   * Starting values for some parameters. The others start at random.
   */
  init?: {
    [k: string]: unknown;
  };
  /**
   * The variables to report beside the parameters. By default, all transformed and generated ones.
   */
  quantities?: string[];
  method?:
    | 'nuts'
    | 'adaptive-hmc'
    | 'adaptive-rmhmc'
    | 'prior-contrastive-vi'
    | 'joint-contrastive-vi'
    | 'regs'
    | 'ar-dae-sampler'
    | 'ar-dae-max-entropy'
    | 'svgd'
    | 'hybrid-svgd'
    | 'stein-is'
    | 'stein-path'
    | 'schrodinger-follmer';
  options?: SampleOptions;
  placement?: SamplePlacement;
  /**
   * One seed gives one result.
   */
  seed?: number;
  /**
   * Fail the job when a run takes longer. At most the server's limit.
   */
  timeoutSeconds?: number;
  /**
   * Wait for a worker that computes on a real GPU.
   */
  requireGpu?: boolean;
  webhook?: Webhook;
}
export interface NutsSamplingOptions {
  /**
   * Independent chains, each from a start of its own.
   */
  chains?: number;
  /**
   * Transitions in which each chain finds the posterior and tunes itself. They give no draws.
   */
  warmup?: number;
  /**
   * Kept from each chain.
   */
  draws?: number;
  /**
   * Transitions for each draw that is kept.
   */
  thin?: number;
  /**
   * The mean acceptance that the step size is tuned to: Stan's `adapt_delta`. Raise it for smaller steps and fewer divergences.
   */
  targetAcceptance?: number;
  /**
   * A trajectory is doubled at most this many times.
   */
  maxDepth?: number;
  /**
   * A chain that mixes slowly in its warm-up makes up to this many trajectories in each later transition.
   */
  maxRepeats?: number;
  /**
   * What the warm-up learns: scales (`diagonal`), correlations too (`dense`), or nothing (`unit`). With `auto`, each chain takes whichever of the first two promises cheaper draws.
   */
  metric?: 'auto' | 'diagonal' | 'dense' | 'unit';
  /**
   * Fixes the size of a leapfrog step, in the metric's units. When absent, the warm-up tunes it.
   */
  stepSize?: number;
}
export interface PriorContrastiveViSamplingOptions {
  /**
   * Independent draws from the trained generator, for each observation.
   */
  draws?: number;
  /**
   * What the estimator tells the generator's draws from: the prior, or a Gaussian with their moments. When absent, the prior if the job has `observed` and the prior is proper and not much wider than the posterior.
   */
  contrast?: 'prior' | 'adaptive';
  /**
   * Updates of the generator. When absent, 1500, or fewer for a small table.
   */
  steps?: number;
  /**
   * Updates of the ratio estimator before each one of the generator.
   */
  estimatorSteps?: number;
  /**
   * Updates of the ratio estimator before the generator moves.
   */
  warmup?: number;
  /**
   * Draws on each side of the contrast, in each update.
   */
  batchSize?: number;
  /**
   * The generator's first learning rate, which falls to a hundredth.
   */
  learningRate?: number;
  /**
   * The same for the ratio estimator.
   */
  estimatorLearningRate?: number;
  /**
   * The widths of the generator's hidden layers. Those of the estimator are twice as wide.
   *
   * @minItems 1
   * @maxItems 4
   */
  hidden?: number[];
  /**
   * The ratio estimator's loss.
   */
  loss?: 'gan' | 'reverse-kl';
  /**
   * How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
   */
  scale?: number;
}
export interface JointContrastiveViSamplingOptions {
  /**
   * Independent draws from the trained generator, for each observation.
   */
  draws?: number;
  /**
   * How often the `program` is run. When absent, 20000.
   */
  simulations?: number;
  /**
   * The observations that the generator learns to answer. With `observed`, the fit can't be checked.
   */
  trainOn?: 'simulated' | 'observed';
  /**
   * Updates of the generator. When absent, 1500, or fewer for a small table.
   */
  steps?: number;
  /**
   * Updates of the ratio estimator before each one of the generator.
   */
  estimatorSteps?: number;
  /**
   * Updates of the ratio estimator before the generator moves.
   */
  warmup?: number;
  /**
   * Draws on each side of the contrast, in each update.
   */
  batchSize?: number;
  /**
   * The generator's first learning rate, which falls to a hundredth.
   */
  learningRate?: number;
  /**
   * The same for the ratio estimator.
   */
  estimatorLearningRate?: number;
  /**
   * The widths of the generator's hidden layers. Those of the estimator are twice as wide.
   *
   * @minItems 1
   * @maxItems 4
   */
  hidden?: number[];
  /**
   * The ratio estimator's loss.
   */
  loss?: 'gan' | 'reverse-kl';
}
export interface RegsSamplingOptions {
  /**
   * How many draws are moved together.
   */
  particles?: number;
  /**
   * `fine` takes short steps. `multimodal` takes many long ones first, which carry mass between modes. When absent, `multimodal` if `scale` is given, and otherwise `fine`.
   */
  schedule?: 'fine' | 'multimodal';
  /**
   * Moves of the particles. When absent, 600 for `fine` and 4,300 for `multimodal`.
   */
  steps?: number;
  /**
   * Of the first moves, in whitened coordinates. When absent, 0.02 of the narrowest mode's variance for `fine` and 0.08 for `multimodal`. With `scale`, that variance is taken as 0.25.
   */
  stepSize?: number;
  /**
   * The particles, and the reference points, in an update of the network.
   */
  batchSize?: number;
  /**
   * The width of each of the network's hidden layers.
   *
   * @minItems 1
   * @maxItems 6
   */
  hidden?: number[];
  /**
   * The network's. When absent, 0.002 for `fine` and 0.0005 for `multimodal`.
   */
  learningRate?: number;
  /**
   * How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
   */
  scale?: number;
}
export interface SvgdSamplingOptions {
  /**
   * Points that move together towards the posterior, and are its draws.
   */
  particles?: number;
  /**
   * Updates of each particle.
   */
  steps?: number;
  /**
   * The first learning rate, in whitened units. It decays to 0.
   */
  learningRate?: number;
  /**
   * The kernel is exp(-r² / h), where h is this times the median r² between particles. A smaller one follows finer detail, and shrinks the variance more.
   */
  bandwidthScale?: number;
  /**
   * How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
   */
  scale?: number;
}
export interface SteinIsSamplingOptions {
  /**
   * Followers, which ride the map and become the weighted draws.
   */
  draws?: number;
  /**
   * Leaders, which shape the map.
   */
  particles?: number;
  /**
   * The most steps of the map. The draws are those of the best step. At 0 it is plain importance sampling.
   */
  steps?: number;
  /**
   * The largest step, in whitened units. It is cut where the map would overshoot or fold.
   */
  stepSize?: number;
  /**
   * Of the Jacobian of each step. When absent, `exact` for up to 20 parameters.
   */
  determinant?: 'exact' | 'diagonal';
  /**
   * The kernel is exp(-r² / h), where h is this times the median r² between particles. A smaller one follows finer detail, and shrinks the variance more.
   */
  bandwidthScale?: number;
  /**
   * How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
   */
  scale?: number;
}
export interface SteinPathSamplingOptions {
  /**
   * Points that move together towards the posterior, and are its draws.
   */
  particles?: number;
  /**
   * Updates of each particle.
   */
  steps?: number;
  /**
   * The largest step, in whitened units. It is cut where the particles would overshoot.
   */
  stepSize?: number;
  /**
   * The kernel is exp(-r² / h), where h is this times the median r² between particles. A smaller one follows finer detail, and shrinks the variance more.
   */
  bandwidthScale?: number;
  /**
   * How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
   */
  scale?: number;
}
export interface SchrodingerFollmerSamplingOptions {
  /**
   * Independent paths, each of which ends in a draw.
   */
  draws?: number;
  /**
   * Steps of each path. When absent, 200 for the `exact` drift, 50 for several modes, and otherwise 30.
   */
  steps?: number;
  /**
   * `exact` is the closed form for a `mixture`. The others are estimates, from the gradient of the density or from its values alone. When absent, `exact` if it can be, `stein` for several modes, and otherwise `gradient`.
   */
  drift?: 'exact' | 'gradient' | 'stein';
  /**
   * Points behind each estimate of the drift. When absent, 16 for `gradient` with one fitted mode, and otherwise 200.
   */
  innerDraws?: number;
  /**
   * In place of a `program`: a mixture of Gaussians, whose draws are named `x`. When absent, the program is sampled.
   *
   * @minItems 1
   * @maxItems 100
   */
  mixture?: GaussianComponent[];
  /**
   * How far the posterior reaches in each unconstrained coordinate, from 0 or from its value in `init`, as a standard deviation. When absent, the centre, scales and correlations are fitted from a search for modes.
   */
  scale?: number;
}
export interface SamplePlacement {
  /**
   * The most cores that the chains use. By default one each, as far as cores are free.
   */
  devices?: number;
}
export interface SampleResult {
  /**
   * For each element, such as `beta[1]`, of the parameters and the transformed and generated quantities.
   */
  parameters: {
    [k: string]: QuantitySummary;
  };
  diagnostics: SampleDiagnostics;
  /**
   * The log of the marginal likelihood, if the method gives it.
   */
  logEvidence?: number;
  /**
   * Its standard error.
   */
  logEvidenceError?: number;
  /**
   * The draws, in Stan's columns. The first file has them all.
   */
  artifacts: Artifact[];
  /**
   * Guesses made and reasons for caution.
   */
  warnings: string[];
}
export interface SampleDiagnostics {
  /**
   * Of all chains together.
   */
  draws: number;
  chains?: number;
  /**
   * Draws whose trajectory left the true dynamics.
   */
  divergences?: number;
  /**
   * The largest `rhat` of any quantity.
   */
  maxRhat?: number;
  /**
   * The least `ess` of any quantity.
   */
  minEss?: number;
  /**
   * The least `essTail` of any quantity.
   */
  minEssTail?: number;
  /**
   * For Hamiltonian chains: the mean chance of accepting a move.
   */
  acceptance?: number;
  /**
   * For Hamiltonian chains: the mean size of a leapfrog step.
   */
  stepSize?: number;
  /**
   * For Hamiltonian chains: the evaluations of the gradient after the warm-up.
   */
  gradients?: number;
  /**
   * For Hamiltonian chains: the evaluations of the gradient in the warm-up.
   */
  warmupGradients?: number;
  /**
   * For `nuts`: the chains that ended their warm-up with a dense metric.
   */
  denseChains?: number;
  /**
   * For `nuts`: the trajectories in a transition, as a mean over the chains.
   */
  repeats?: number;
  /**
   * For `nuts`: the draws whose trajectory reached `maxDepth`.
   */
  maxDepthHits?: number;
  /**
   * For `nuts`: the least E-BFMI of any chain. Under 0.3, it may miss the tails.
   */
  minEbfmi?: number;
  /**
   * For `adaptive-hmc` and `adaptive-rmhmc`: the mean number of steps in a move.
   */
  leapfrogSteps?: number;
  /**
   * For `adaptive-hmc` and `adaptive-rmhmc`: how often the tuner of a chain chose anew, on average.
   */
  adaptations?: number;
  /**
   * For `adaptive-rmhmc`: the draws whose move had a step that could not be solved or undone.
   */
  unsolved?: number;
  /**
   * From `prior-contrastive-vi`: the contrast that it used.
   */
  contrast?: 'prior' | 'adaptive';
  /**
   * From the contrastive methods: the estimator's final `gan` loss. It is log 4 = 1.386 if it cannot tell the sides apart, and 0 if it always can.
   */
  contrastLoss?: number;
  /**
   * From `joint-contrastive-vi`: how often a parameter's 90% interval held its true value in simulations that were set aside, for the parameter furthest from 0.9.
   */
  coverage?: number;
  /**
   * For samplers with a network: the draws' kernel Stein discrepancy over that of one draw. Best near 0.
   */
  steinDiscrepancy?: number;
  /**
   * For `regs`: the effective points in a batch from its reference. Under 10, it learns little.
   */
  referenceEss?: number;
  /**
   * For `ar-dae-max-entropy`: the most that a constraint is missed by, in standard deviations.
   */
  constraintError?: number;
  /**
   * For SVGD and `schrodinger-follmer`: the variance of the draws over what the density's gradient implies. It should be near 1.
   */
  spreadRatio?: number;
  /**
   * For `hybrid-svgd`: the fitted factor on the repulsion, in the heaviest mode.
   */
  repulsionScale?: number;
  /**
   * For `stein-is` and `stein-path`: the effective share of the importance draws. Under 0.1, doubt the evidence.
   */
  weightEfficiency?: number;
  /**
   * For `stein-is`: the step of the map whose draws were kept.
   */
  keptStep?: number;
  /**
   * For `schrodinger-follmer`: the mean effective number of points behind an estimate of the drift.
   */
  innerEss?: number;
}
export interface ThinJob {
  type: 'thin';
  id: string;
  status: JobStatus;
  /**
   * How many times a worker has started or resumed the job.
   */
  attempts: number;
  progress: Progress;
  /**
   * The device that ran the latest attempt.
   */
  device?: string;
  /**
   * `native`, `wasm` (the slower fallback of `cpu`) or `eager`.
   */
  runtime?: string;
  /**
   * How many such devices that attempt was granted.
   */
  devices?: number;
  /**
   * Whether it computed on a real GPU.
   */
  gpu?: boolean;
  startedAt?: string;
  /**
   * Why no running worker can take this queued job.
   */
  waitingReason?: string;
  createdAt: string;
  finishedAt?: string;
  error?: Problem;
  request: ThinRequest;
  result?: ThinResult;
}
export interface ThinRequest {
  type: 'thin';
  /**
   * A `sample` job that has succeeded.
   */
  job?: string;
  /**
   * In place of `job`: a draw in each row.
   */
  dataset?: string;
  /**
   * The text of a Stan program.
   */
  program?: string;
  /**
   * The variables of its `data` block. A matrix is a list of rows.
   */
  data?: {
    [k: string]: unknown;
  };
  /**
   * In place of `program`: the columns of a draw's coordinates.
   *
   * @minItems 1
   */
  columns?: string[];
  /**
   * For each of `columns`, that of the log density's gradient.
   *
   * @minItems 1
   */
  scores?: string[];
  method?: 'ksd-thinning';
  options?: ThinOptions;
  /**
   * One seed gives one result.
   */
  seed?: number;
  /**
   * Fail the job when a run takes longer. At most the server's limit.
   */
  timeoutSeconds?: number;
  /**
   * Wait for a worker that computes on a real GPU.
   */
  requireGpu?: boolean;
  webhook?: Webhook;
}
export interface KsdThinningOptions {
  /**
   * How many draws to keep. When absent, a fifth of them.
   */
  size?: number;
  /**
   * Stop above `size` rather than let the squared discrepancy rise by more than this. When absent, go on to `size`.
   */
  tolerance?: number;
  /**
   * The kernel's length, in the draws' own units. When absent, √dimension standard deviations of each coordinate.
   */
  bandwidth?: number;
}
export interface ThinResult {
  /**
   * The draws that are kept, counted from 0.
   */
  rows: number[];
  /**
   * How many there were.
   */
  draws: number;
  discrepancy: Discrepancy;
  /**
   * The rows that are kept, with all their columns.
   */
  artifacts: Artifact[];
  /**
   * Guesses made and reasons for caution.
   */
  warnings: string[];
}
export interface PriorJob {
  type: 'prior';
  id: string;
  status: JobStatus;
  /**
   * How many times a worker has started or resumed the job.
   */
  attempts: number;
  progress: Progress;
  /**
   * The device that ran the latest attempt.
   */
  device?: string;
  /**
   * `native`, `wasm` (the slower fallback of `cpu`) or `eager`.
   */
  runtime?: string;
  /**
   * How many such devices that attempt was granted.
   */
  devices?: number;
  /**
   * Whether it computed on a real GPU.
   */
  gpu?: boolean;
  startedAt?: string;
  /**
   * Why no running worker can take this queued job.
   */
  waitingReason?: string;
  createdAt: string;
  finishedAt?: string;
  error?: Problem;
  request: PriorRequest;
  result?: PriorResult;
}
export interface PriorRequest {
  type: 'prior';
  /**
   * Rows of features, which need no labels. Only the `reference-prior` of one parameter has none.
   */
  dataset?: string;
  target?: Target;
  /**
   * Those that training will meet, if `target` does not show them all.
   *
   * @minItems 2
   * @maxItems 200
   */
  classes?: string[];
  /**
   * By default, every other column.
   *
   * @minItems 1
   */
  features?: string[];
  task?: Task;
  method?: 'invariant-prior' | 'reference-prior';
  options?: PriorOptions;
  network?: DenseNetwork;
  /**
   * One seed gives one result.
   */
  seed?: number;
  /**
   * Letters, digits, dots, hyphens and underscores, starting with a letter or a digit.
   */
  name?: string;
  /**
   * Fail the job when a run takes longer. At most the server's limit.
   */
  timeoutSeconds?: number;
  /**
   * Wait for a worker that computes on a real GPU.
   */
  requireGpu?: boolean;
  webhook?: Webhook;
}
export interface ReferencePriorOptions {
  /**
   * For a job with no `dataset`: the probability of a Bernoulli trial (when absent), the rate of a Poisson count, or the mean or the standard deviation of a Gaussian.
   */
  parameter?: 'probability' | 'rate' | 'mean' | 'scale';
  /**
   * The least and the greatest value. A `rate`, `mean` or `scale` needs them. For weights, [-2, 2].
   *
   * @minItems 2
   * @maxItems 2
   */
  bounds?: number[];
  /**
   * The observations that are to say most. When absent, 100, and 5 for weights.
   */
  sampleSize?: number;
  /**
   * `contrastive` is a lower bound on the information. `vr-max` is the paper's, which can diverge.
   */
  objective?: 'contrastive' | 'vr-max';
  /**
   * What is squeezed between the bounds: independent Gaussians, or the draws of a network.
   */
  family?: 'gaussian' | 'implicit';
  /**
   * Of the mixture that is fitted to `implicit` draws.
   */
  components?: number;
  /**
   * Draws that are compared in an update. When absent, 50, and 200 for weights.
   */
  gradientDraws?: number;
  /**
   * Updates. When absent, 1500, and 250 for `vr-max`.
   */
  steps?: number;
  /**
   * The peak of the learning rate. When absent, 0.01; for `vr-max`, 0.0001, or 0.001 if `implicit`.
   */
  learningRate?: number;
  /**
   * Of the observations of a `mean`, or of a regression as a share of the target's standard deviation.
   */
  noiseStd?: number;
}
export interface PriorResult {
  model: string;
  name?: string;
  version?: number;
  /**
   * The parameters that have a meaning of their own. The weights of a network are not among them.
   */
  parameters: {
    [k: string]: QuantitySummary;
  };
  prior: PriorReport;
  /**
   * For one parameter: draws of it.
   */
  artifacts: Artifact[];
  /**
   * Guesses made and reasons for caution.
   */
  warnings: string[];
}
/**
 * Each method gives the fields that apply to it.
 */
export interface PriorReport {
  /**
   * At the end, in nats. For `contrastive`, a lower bound on what the observations say of the parameters.
   */
  objective: number;
  /**
   * Up to 100 estimates of it, evenly over the training.
   */
  trace: number[];
  /**
   * For one parameter: the Gaussians whose mixture is the prior of the logit of the parameter's place between its bounds. The place of a `rate` or a `scale` is that of its logarithm.
   */
  components?: PriorComponent[];
  /**
   * For weights: how many rows it was learnt on.
   */
  rows?: number;
  network?: DenseNetwork;
  /**
   * Of the network: one for each class or target.
   */
  outputs?: number;
  /**
   * Of the network.
   */
  weights?: number;
  /**
   * Features of the job that had no use.
   */
  leftOut?: string[];
  sensitivity?: Sensitivity;
}
export interface PriorComponent {
  share: number;
  mean: number;
  sd: number;
}
/**
 * The mean KL divergence between the predictions for a row and for its perturbed copy, under `basePrior` and under the learnt prior. Lower is more invariant.
 */
export interface Sensitivity {
  before: number;
  after: number;
}
export interface PolicyJob {
  type: 'policy';
  id: string;
  status: JobStatus;
  /**
   * How many times a worker has started or resumed the job.
   */
  attempts: number;
  progress: Progress;
  /**
   * The device that ran the latest attempt.
   */
  device?: string;
  /**
   * `native`, `wasm` (the slower fallback of `cpu`) or `eager`.
   */
  runtime?: string;
  /**
   * How many such devices that attempt was granted.
   */
  devices?: number;
  /**
   * Whether it computed on a real GPU.
   */
  gpu?: boolean;
  startedAt?: string;
  /**
   * Why no running worker can take this queued job.
   */
  waitingReason?: string;
  createdAt: string;
  finishedAt?: string;
  error?: Problem;
  request: PolicyRequest;
  result?: PolicyResult;
}
/**
 * It has one of `dataset`, `transitions` and `environment`, or none for a policy that has seen nothing.
 */
export interface PolicyRequest {
  type: 'policy';
  /**
   * A log: a transition in each row.
   */
  dataset?: string;
  /**
   * In place of `dataset`: the rows of a small log, as cells by column name.
   *
   * @minItems 1
   * @maxItems 10000
   */
  transitions?: {
    [k: string]: unknown;
  }[];
  /**
   * In place of a log: a built-in simulator to act in.
   */
  environment?:
    | 'deep-sea'
    | 'wide-narrow'
    | 'prior-mdp'
    | 'pendulum'
    | 'cartpole-continuous'
    | 'cartpole'
    | 'acrobot'
    | 'mountain-car-grid';
  environmentOptions?: EnvironmentOptions;
  /**
   * A policy to continue, with its problem, method and options.
   */
  parent?: string;
  /**
   * Names the log, which then counts once however often it is sent.
   */
  batchId?: string;
  /**
   * By default, every column with no other role.
   *
   * @minItems 1
   * @maxItems 100
   */
  state?: StateColumn[];
  /**
   * By default the column "action", or those like "action_1" and "action.force".
   *
   * @minItems 1
   * @maxItems 20
   */
  action?: ActionColumn[];
  columns?: LogColumns;
  /**
   * By default `ksrl` for actions that are numbers; for labels `steering`, or `ckil` if there is no reward.
   */
  method?: 'steering' | 'psrl' | 'var-ids' | 'ksrl' | 'mpc-psrl' | 'ckil' | 'behaviour-cloning' | 'ar-dae-sac';
  options?: PolicyOptions;
  /**
   * One seed gives one result.
   */
  seed?: number;
  /**
   * Of the new model. By default the parent's.
   */
  name?: string;
  /**
   * Fail the job when a run takes longer. At most the server's limit.
   */
  timeoutSeconds?: number;
  /**
   * Wait for a worker that computes on a real GPU.
   */
  requireGpu?: boolean;
  webhook?: Webhook;
}
/**
 * With none of `labels`, `edges` and `angle`, the log shows whether it holds labels or numbers.
 */
export interface StateColumn {
  name: string;
  /**
   * Every value that it can take, seen or not. "3" also stands for the number 3.
   *
   * @minItems 1
   * @maxItems 500
   */
  labels?: string[];
  /**
   * Rising numbers that cut it into bins, with one below the first. An edge starts its bin.
   *
   * @minItems 1
   * @maxItems 499
   */
  edges?: number[];
  /**
   * Whether it is an angle in radians. `false` is a plain number.
   */
  angle?: boolean;
  /**
   * The column of its next value. By default `next_<name>` if there is one, or else the next step tells.
   */
  next?: string;
}
/**
 * The names of a log's other columns. One that is named here must be in every batch.
 */
export interface LogColumns {
  /**
   * Tells the runs apart. Without it, a run ends at a terminated row. By default "episode", if the log has it.
   */
  episode?: string;
  /**
   * Counts an episode's rows by ones. Without it, they are in order. By default "step", if the log has it.
   */
  step?: string;
  /**
   * What the row's action earned. By default "reward", if the log has it.
   */
  reward?: string;
  /**
   * True where the action ended the episode for good. A time-out is not that. By default "terminated", if the log has it.
   */
  terminated?: string;
}
export interface SteeringOptions {
  /**
   * What a reward is worth one step earlier. When absent, 0.95, or 1 with a `horizon`.
   */
  discount?: number;
  /**
   * The steps of an episode, if it has a fixed end. The policy then depends on `step`.
   */
  horizon?: number;
  /**
   * Those after which nothing is earned. A state of several columns is their labels, joined by `|`.
   *
   * @maxItems 500
   */
  terminalStates?: string[];
  /**
   * For each state that does not allow every action, those that it does.
   */
  allowedActions?: {
    /**
     * @minItems 1
     */
    [k: string]: string[];
  };
  /**
   * The Dirichlet prior of each next state. When absent, 1 over the number of states.
   */
  priorCount?: number;
  /**
   * What is believed beforehand, added to `priorCount`.
   *
   * @maxItems 10000
   */
  priorTransitions?: PriorTransition[];
  /**
   * The reward expected of an untried action. When absent, the mean so far.
   */
  rewardMean?: number;
  /**
   * How far a reward may lie from that. Larger explores more. When absent, half the range so far.
   */
  rewardScale?: number;
  /**
   * How many observed rewards `rewardMean` is worth.
   */
  rewardPriorCount?: number;
  /**
   * How many posterior draws the values and their intervals come from.
   */
  draws?: number;
  /**
   * The reward, in units of `rewardScale`, for a bonus of 1 while exploring.
   */
  bonusWeight?: number;
  /**
   * The Stein operator. `difference` is the paper's, and needs every state to lead to every other.
   */
  operator?: 'gibbs' | 'difference';
  /**
   * The bonus sees one transition of every so many, chosen by Stein discrepancy.
   */
  blockSize?: number;
}
export interface PriorTransition {
  state: string;
  action: string;
  next: string;
  /**
   * As if it had been seen this often.
   */
  count: number;
}
export interface PsrlOptions {
  /**
   * What a reward is worth one step earlier. When absent, 0.95, or 1 with a `horizon`.
   */
  discount?: number;
  /**
   * The steps of an episode, if it has a fixed end. The policy then depends on `step`.
   */
  horizon?: number;
  /**
   * Those after which nothing is earned. A state of several columns is their labels, joined by `|`.
   *
   * @maxItems 500
   */
  terminalStates?: string[];
  /**
   * For each state that does not allow every action, those that it does.
   */
  allowedActions?: {
    /**
     * @minItems 1
     */
    [k: string]: string[];
  };
  /**
   * The Dirichlet prior of each next state. When absent, 1 over the number of states.
   */
  priorCount?: number;
  /**
   * What is believed beforehand, added to `priorCount`.
   *
   * @maxItems 10000
   */
  priorTransitions?: PriorTransition[];
  /**
   * The reward expected of an untried action. When absent, the mean so far.
   */
  rewardMean?: number;
  /**
   * How far a reward may lie from that. Larger explores more. When absent, half the range so far.
   */
  rewardScale?: number;
  /**
   * How many observed rewards `rewardMean` is worth.
   */
  rewardPriorCount?: number;
  /**
   * How many posterior draws the values and their intervals come from.
   */
  draws?: number;
}
export interface VarIdsOptions {
  /**
   * What a reward is worth one step earlier. When absent, 0.95, or 1 with a `horizon`.
   */
  discount?: number;
  /**
   * The steps of an episode, if it has a fixed end. The policy then depends on `step`.
   */
  horizon?: number;
  /**
   * Those after which nothing is earned. A state of several columns is their labels, joined by `|`.
   *
   * @maxItems 500
   */
  terminalStates?: string[];
  /**
   * For each state that does not allow every action, those that it does.
   */
  allowedActions?: {
    /**
     * @minItems 1
     */
    [k: string]: string[];
  };
  /**
   * The Dirichlet prior of each next state. When absent, 1 over the number of states.
   */
  priorCount?: number;
  /**
   * What is believed beforehand, added to `priorCount`.
   *
   * @maxItems 10000
   */
  priorTransitions?: PriorTransition[];
  /**
   * The reward expected of an untried action. When absent, the mean so far.
   */
  rewardMean?: number;
  /**
   * How far a reward may lie from that. Larger explores more. When absent, half the range so far.
   */
  rewardScale?: number;
  /**
   * How many observed rewards `rewardMean` is worth.
   */
  rewardPriorCount?: number;
  /**
   * How many posterior draws the values and their intervals come from.
   */
  draws?: number;
  /**
   * The reward, in units of `rewardScale`, for a bonus of 1 while exploring.
   */
  bonusWeight?: number;
}
export interface KsrlOptions {
  /**
   * A known reward: minus the sum of these. When absent, the reward is learnt from the log.
   *
   * @minItems 1
   * @maxItems 100
   */
  cost?: CostTerm[];
  /**
   * How many steps a plan has. It must be long enough for an action to pay off.
   */
  horizon?: number;
  /**
   * What a reward is worth for each step that it lies ahead in a plan.
   */
  discount?: number;
  /**
   * How many plans are tried in an iteration.
   */
  population?: number;
  /**
   * How many of the best shape the next iteration. When absent, a twelfth of `population`.
   */
  elites?: number;
  /**
   * How many times a `plan` is refined at each step. Four times as many if none is given.
   */
  iterations?: number;
  /**
   * How many posterior draws give `value` and its interval.
   */
  draws?: number;
  /**
   * What the model adds to a linear one: products and random cosines, or a trained network's last layer.
   */
  basis?: 'fourier' | 'network';
  /**
   * For `fourier`: how many. When absent, eight for each input, from 48 to 160.
   */
  cosines?: number;
  /**
   * For `network`: the widths of its layers. [32, 32] if absent.
   *
   * @minItems 1
   * @maxItems 4
   */
  hidden?: number[];
  /**
   * For `network`: passes over the rows in each round. 200 if absent.
   */
  steps?: number;
  /**
   * How many rows the coreset may be thinned to. When absent, it follows `growth`.
   */
  size?: number;
  /**
   * The paper's α. The coreset grows as the rows seen to the power (1 + α)/2, and round k may raise its squared discrepancy by k^−(1 + α).
   */
  growth?: number;
}
export interface MpcPsrlOptions {
  /**
   * A known reward: minus the sum of these. When absent, the reward is learnt from the log.
   *
   * @minItems 1
   * @maxItems 100
   */
  cost?: CostTerm[];
  /**
   * How many steps a plan has. It must be long enough for an action to pay off.
   */
  horizon?: number;
  /**
   * What a reward is worth for each step that it lies ahead in a plan.
   */
  discount?: number;
  /**
   * How many plans are tried in an iteration.
   */
  population?: number;
  /**
   * How many of the best shape the next iteration. When absent, a twelfth of `population`.
   */
  elites?: number;
  /**
   * How many times a `plan` is refined at each step. Four times as many if none is given.
   */
  iterations?: number;
  /**
   * How many posterior draws give `value` and its interval.
   */
  draws?: number;
  /**
   * What the model adds to a linear one: products and random cosines, or a trained network's last layer.
   */
  basis?: 'fourier' | 'network';
  /**
   * For `fourier`: how many. When absent, eight for each input, from 48 to 160.
   */
  cosines?: number;
  /**
   * For `network`: the widths of its layers. [32, 32] if absent.
   *
   * @minItems 1
   * @maxItems 4
   */
  hidden?: number[];
  /**
   * For `network`: passes over the rows in each round. 200 if absent.
   */
  steps?: number;
}
export interface PolicyResult {
  model: string;
  name?: string;
  version?: number;
  policy: PolicyReport;
  /**
   * From an `environment`: each round.
   */
  curve?: CurvePoint[];
  /**
   * True if `model` is not new, as it held this `batchId` already.
   */
  repeated?: boolean;
  /**
   * The policy as files, for a client that acts without the server.
   */
  artifacts: Artifact[];
  /**
   * Guesses made and reasons for caution.
   */
  warnings: string[];
}
/**
 * One version of a policy.
 */
export interface PolicyReport {
  /**
   * How many batches it and its ancestors have learnt from. 0 is the prior.
   */
  round: number;
  /**
   * How many they held.
   */
  transitions: number;
  /**
   * The model that it continues. It may have been deleted since.
   */
  parent?: string;
  batchId?: string;
  problem: PolicyProblem;
  /**
   * The method's, with their defaults. A child inherits them.
   */
  options: {
    [k: string]: unknown;
  };
  findings: PolicyFindings;
}
export interface PolicyProblem {
  /**
   * @minItems 1
   * @maxItems 100
   */
  state: StateColumn[];
  /**
   * @minItems 1
   * @maxItems 20
   */
  action: ActionColumn[];
  columns: LogColumns;
}
/**
 * What the method says of its policy. Each gives the fields that apply to it.
 */
export interface PolicyFindings {
  /**
   * For a table: how many allowed pairs of a state and an action are in no log.
   */
  untriedPairs?: number;
  /**
   * Where to collect data, the best place first.
   */
  worthTrying?: WorthTrying[];
  /**
   * The option, or what the rewards so far made it.
   */
  rewardMean?: number;
  /**
   * Likewise.
   */
  rewardScale?: number;
  /**
   * For a planner: how many the version holds.
   */
  keptTransitions?: number;
  /**
   * The kernel Stein discrepancy of the coreset, if the latest round thinned it.
   */
  discrepancy?: number;
  oneStep?: OneStepCheck;
  agreement?: Agreement;
  /**
   * For a `ckil` network: the one that it was trained with.
   */
  bandwidth?: number;
  /**
   * The 99th percentile of `distance` for held-out states. Beyond it, a state is `outOfDistribution`.
   */
  distanceLimit?: number;
  /**
   * For an actor-critic: the one in use, in units of reward.
   */
  temperature?: number;
  /**
   * For an actor-critic: that of its actions in the log's states, in nats, with each range taken as -1 to 1. Uniform actions have 0.69 a column.
   */
  entropy?: number;
  /**
   * For an actor-critic: the share of the log's states in which its action is flagged.
   */
  outOfDistributionShare?: number;
}
export interface WorthTrying {
  state: string;
  action: string;
  /**
   * How often the action was taken in this state.
   */
  visits: number;
  /**
   * How much there is to learn of its next state, from 0 to 1.
   */
  bonus: number;
}
/**
 * How a model that was fitted without a fifth of the latest log's episodes predicted their steps.
 */
export interface OneStepCheck {
  rows: number;
  /**
   * By state column.
   */
  nextState: {
    [k: string]: StepError;
  };
  reward?: StepError;
}
export interface StepError {
  rmse: number;
  /**
   * That of predicting the mean change, or the mean reward, for every row.
   */
  baselineRmse: number;
  /**
   * The share of values inside their 95% predictive intervals.
   */
  coverage: number;
}
export interface JobPage {
  /**
   * Newest first.
   */
  items: Job[];
  /**
   * The `cursor` of the next page. Absent on the last one.
   */
  next?: string;
}
/**
 * The part of a job that changes while it runs.
 */
export interface JobState {
  status: JobStatus;
  /**
   * How many times a worker has started or resumed the job.
   */
  attempts: number;
  progress: Progress;
  /**
   * The device that ran the latest attempt.
   */
  device?: string;
  /**
   * `native`, `wasm` (the slower fallback of `cpu`) or `eager`.
   */
  runtime?: string;
  /**
   * How many such devices that attempt was granted.
   */
  devices?: number;
  /**
   * Whether it computed on a real GPU.
   */
  gpu?: boolean;
  startedAt?: string;
}
/**
 * `GET /jobs/{id}` has the rest.
 */
export interface JobSummary {
  id: string;
  type: string;
  status: string;
  model?: string;
  error?: Problem;
}
export interface KeyRequest {
  /**
   * Lower-case letters, digits, hyphens and underscores. A project exists once a key names it.
   */
  project: string;
  /**
   * A label, such as who uses the key.
   */
  name?: string;
}
export interface Method {
  name: string;
  jobTypes: JobType[];
  summary: string;
  /**
   * The types of job that get this method when they name none.
   */
  defaultFor: JobType[];
  /**
   * Of a training method, as are the next three.
   */
  tasks?: Task[];
  /**
   * The types of `network` that it takes.
   */
  networks?: string[];
  likelihoods?: Likelihood[];
  maxRows?: number;
  /**
   * Of a sampler: the most free parameters that it takes.
   */
  maxDimension?: number;
  /**
   * A JSON Schema, with defaults, for the first of `jobTypes`.
   */
  options: {
    [k: string]: unknown;
  };
  /**
   * Of a method that serves several: the schema for each.
   */
  optionsByJobType?: {
    [k: string]: {
      [k: string]: unknown;
    };
  };
}
export interface MethodList {
  items: Method[];
}
/**
 * It has the reports of the job that made it: after `train`, always `validation` and `insights`.
 */
export interface Model {
  id: string;
  name?: string;
  /**
   * Counts the models of this name from 1; never used twice.
   */
  version?: number;
  /**
   * The job that made it.
   */
  job: string;
  /**
   * That which it learnt from. It may have been deleted since.
   */
  dataset?: string;
  task: ModelTask;
  method: string;
  /**
   * One seed gives one result.
   */
  seed: number;
  targets: Field[];
  /**
   * The columns that a row must have.
   */
  features: Field[];
  classes?: string[];
  validation?: Validation;
  insights?: Insights;
  pruning?: Pruning;
  /**
   * The parameters that have a meaning of their own. The weights of a network are not among them.
   */
  parameters?: {
    [k: string]: QuantitySummary;
  };
  fit?: FitReport;
  filter?: FilterReport;
  policy?: PolicyReport;
  prior?: PriorReport;
  /**
   * The id of the prior that its training named. It may have been deleted since.
   */
  learntPrior?: string;
  /**
   * Guesses made and reasons for caution.
   */
  warnings: string[];
  createdAt: string;
}
export interface ModelMetadata {
  name: string;
  /**
   * The version that is described.
   */
  versions?: string[];
  platform: string;
  inputs: TensorMetadata[];
  /**
   * Listed for a model from `train`. Others give what their answers hold.
   */
  outputs: TensorMetadata[];
}
export interface TensorMetadata {
  name: string;
  datatype: Datatype;
  /**
   * The first axis is the rows, and -1 is any length.
   */
  shape: number[];
}
export interface ModelPage {
  /**
   * Newest first.
   */
  items: Model[];
  /**
   * The `cursor` of the next page. Absent on the last one.
   */
  next?: string;
}
export interface ModelReady {
  name: string;
  ready: boolean;
}
export interface MultiSeriesPrediction {
  targets: {
    [k: string]: RegressionPrediction;
  };
  /**
   * Whether the row is unlike the training rows.
   */
  outOfDistribution: boolean;
  /**
   * Its place in the whole series, counted from 0.
   */
  row: number;
  /**
   * That a segment starts here, given the later `rows` too.
   */
  changeProbability: number;
  /**
   * The likeliest first row of the current segment, given the rows up to here.
   */
  segmentStart: number;
}
/**
 * `credibleInterval` is for the mean, `predictiveInterval` for a new observation.
 */
export interface RegressionPrediction {
  mean: number;
  /**
   * Of a new observation.
   */
  std: number;
  /**
   * The part of `std` that more data would remove.
   */
  epistemicStd: number;
  /**
   * The part of `std` that is noise.
   */
  aleatoricStd: number;
  credibleInterval: Interval;
  predictiveInterval: Interval;
  /**
   * In the order asked for.
   */
  quantiles?: number[];
  draws?: number[];
  /**
   * Of the target, when the row carries it.
   */
  logDensity?: number;
  /**
   * Whether the row is unlike the training rows.
   */
  outOfDistribution: boolean;
}
export interface MultiTargetPrediction {
  targets: {
    [k: string]: RegressionPrediction;
  };
  /**
   * Whether the row is unlike the training rows.
   */
  outOfDistribution: boolean;
}
export interface NewApiKey {
  id: string;
  /**
   * Lower-case letters, digits, hyphens and underscores. A project exists once a key names it.
   */
  project: string;
  /**
   * A label, such as who uses the key.
   */
  name?: string;
  createdAt: string;
  /**
   * The secret for `Authorization: Bearer`. It is shown only this once.
   */
  key: string;
}
/**
 * From a `policy` model. Each method gives the fields that apply to it.
 */
export interface PolicyPrediction {
  /**
   * What to do: a label or a number for each action column.
   */
  action: {
    [k: string]: unknown;
  };
  /**
   * The expected return of the action, if the policy goes on from there.
   */
  value?: number;
  credibleInterval?: Interval;
  /**
   * Whether the log has nothing like this state with this action.
   */
  outOfDistribution: boolean;
  /**
   * For a planner: each state column after the action, if the episode goes on.
   */
  nextState?: {
    [k: string]: NextValue;
  };
  /**
   * For a planner whose log has terminated rows: the chance that the action ends the episode.
   */
  terminationProbability?: number;
  /**
   * For a table: each action that the state allows.
   */
  actionValues?: ActionValue[];
  /**
   * For an imitator: how often it takes each action when it explores. They are not calibrated.
   */
  probabilities?: {
    [k: string]: number;
  };
  /**
   * For an imitator with `resamples`: the percentiles of each probability.
   */
  bootstrapIntervals?: {
    [k: string]: Interval;
  };
  /**
   * For an imitator's network: to the nearest demonstrated state, in standardised units.
   */
  distance?: number;
  /**
   * For an actor-critic: equally likely actions of its policy, the best first: [draws, action columns].
   */
  actionDraws?: number[][];
  /**
   * The actions foreseen, this one first: [steps, action columns].
   *
   * @minItems 1
   * @maxItems 1000
   */
  plan?: number[][];
  whatIf?: ActionOutcome;
}
/**
 * A `credence serve` or `credence worker` process, which starts and stops workers.
 */
export interface Pool {
  id: string;
  host: string;
  pid: number;
  /**
   * The most workers that it runs for each queue.
   */
  capacity: number;
  /**
   * Whether it takes the jobs that require a GPU.
   */
  gpu?: boolean;
}
export interface PredictRequest {
  /**
   * An id, a name, or `name@version`.
   */
  model: string;
  /**
   * Cells by column name. Needed unless `horizon` is given, or `draws` asks the model for new rows.
   *
   * @minItems 1
   */
  rows?: {
    [k: string]: unknown;
  }[];
  /**
   * For a `changepoints` model: how many rows to forecast, after any `rows`.
   */
  horizon?: number;
  /**
   * The probability inside each interval.
   */
  level?: number;
  /**
   * Predictive quantiles to add.
   *
   * @maxItems 199
   */
  quantiles?: number[];
  /**
   * Predictive draws to add.
   */
  draws?: number;
  /**
   * One seed gives one result.
   */
  seed?: number;
  mode?: PredictionMode;
  episode?: Episode;
  /**
   * For a policy with a finite horizon: the steps made so far. 0 if absent.
   */
  step?: number;
  /**
   * For a policy that plans, and one row: the last step's `plan`.
   *
   * @minItems 1
   * @maxItems 1000
   */
  plan?: number[][];
}
export interface PredictResponse {
  /**
   * The id of the model that answered.
   */
  model: string;
  level: number;
  /**
   * One for each row, in order, and then for each step of `horizon`.
   */
  predictions: Prediction[];
  /**
   * From a model of a distribution: new rows, if asked for.
   */
  draws?: {
    [k: string]: unknown;
  }[];
  /**
   * Guesses made and reasons for caution.
   */
  warnings: string[];
}
/**
 * From a `changepoints` model: the forecast of a row, from the rows before it.
 */
export interface SeriesPrediction {
  mean: number;
  /**
   * Of a new observation.
   */
  std: number;
  /**
   * The part of `std` that more data would remove.
   */
  epistemicStd: number;
  /**
   * The part of `std` that is noise.
   */
  aleatoricStd: number;
  credibleInterval: Interval;
  predictiveInterval: Interval;
  /**
   * In the order asked for.
   */
  quantiles?: number[];
  draws?: number[];
  /**
   * Of the target, when the row carries it.
   */
  logDensity?: number;
  /**
   * Whether the row is unlike the training rows.
   */
  outOfDistribution: boolean;
  /**
   * Its place in the whole series, counted from 0.
   */
  row: number;
  /**
   * That a segment starts here, given the later `rows` too.
   */
  changeProbability: number;
  /**
   * The likeliest first row of the current segment, given the rows up to here.
   */
  segmentStart: number;
}
export interface QueueDepth {
  name: string;
  waiting: number;
  active: number;
}
export interface RowPage {
  /**
   * In the file's order, and in the form that `/predict` takes. Long rows can make a page short.
   */
  items: {
    [k: string]: unknown;
  }[];
  /**
   * The `cursor` of the next page. Absent on the last one.
   */
  next?: string;
}
export interface ServerLive {
  live: boolean;
}
export interface ServerMetadata {
  name: string;
  version: string;
  extensions: string[];
}
export interface ServerReady {
  ready: boolean;
}
export interface WebhookEvent {
  /**
   * `job.succeeded`, `job.failed` or `job.canceled`.
   */
  type: string;
  timestamp: string;
  data: JobSummary;
}
/**
 * A process that computes.
 */
export interface Worker {
  id: string;
  pool: string;
  pid: number;
  queue: 'jobs' | 'gpu-jobs' | 'predictions';
  state: 'starting' | 'idle' | 'busy';
  device?: string;
  runtime?: string;
  /**
   * Whether its device computes on a real GPU.
   */
  gpu?: boolean;
  memoryBytes: number;
  startedAt: string;
}
export interface WorkerList {
  items: Worker[];
  pools: Pool[];
  queues: QueueDepth[];
}
/**
 * By operation.
 */
export interface Queries {
  uploadDataset: {
    /**
     * A label for the dataset.
     */
    name?: string;
    /**
     * The encoding of a text file, such as utf-8, windows-1250 or shift_jis.
     */
    encoding?: string;
    /**
     * What separates the cells of a line. With none, each line is one cell.
     */
    delimiter?: 'comma' | 'semicolon' | 'tab' | 'pipe' | 'space' | 'none';
    /**
     * The quotation mark that may enclose a cell.
     */
    quote?: 'double' | 'single' | 'none';
    /**
     * The name of a sheet in a workbook, or its number from 1.
     */
    sheet?: string;
    /**
     * Whether the first row of the table names the columns.
     */
    header?: boolean;
    /**
     * How many lines, blank ones included, stand above the table.
     */
    skipRows?: number;
    /**
     * How many rows at the end, not counting blank ones, are notes or totals. 0 keeps every row.
     */
    footerRows?: number;
    /**
     * Whether 1.234 or 1,234 is a little over one.
     */
    decimal?: 'point' | 'comma';
    /**
     * The order of year, month and day in a date such as 01/02/03.
     */
    dateOrder?: 'ymd' | 'dmy' | 'mdy';
    /**
     * A further spelling of a missing value, such as -999. May be repeated.
     *
     * @maxItems 200
     */
    missing?: string[];
    /**
     * A value, such as NA, that is not to be read as missing. May be repeated.
     *
     * @maxItems 200
     */
    keep?: string[];
    /**
     * A column and its type (number, category, boolean, date, text or array), such as zip:category. May be repeated.
     *
     * @maxItems 200
     */
    columnType?: string[];
  };
  listDatasets: {
    limit?: number;
    /**
     * The `next` of the page before.
     */
    cursor?: string;
    /**
     * A label for the dataset.
     */
    name?: string;
  };
  listRows: {
    limit?: number;
    /**
     * The `next` of the page before.
     */
    cursor?: string;
    /**
     * Takes one row in this many, from the first.
     */
    every?: number;
  };
  listJobs: {
    limit?: number;
    /**
     * The `next` of the page before.
     */
    cursor?: string;
    status?: JobStatus;
    type?: JobType;
    /**
     * Only the jobs on this dataset.
     */
    dataset?: string;
  };
  listModels: {
    limit?: number;
    /**
     * The `next` of the page before.
     */
    cursor?: string;
    /**
     * Only the versions of this name.
     */
    name?: string;
    /**
     * Only those that learnt from this dataset.
     */
    dataset?: string;
    method?: string;
    task?: ModelTask;
  };
  exportPackedWeights: {
    /**
     * The drawn networks, or the most probable one.
     */
    mode?: 'sample' | 'map';
  };
}
/**
 * By type of job.
 */
export interface OptionsByMethod {
  train: {
    auto: AutoOptions;
    'bayesian-linear': BayesianLinearOptions;
    'gaussian-process': GaussianProcessOptions;
    'deep-ensemble': DeepEnsembleOptions;
    swag: SwagOptions;
    'multi-swag': MultiSwagOptions;
    svgd: SvgdOptions;
    'hybrid-svgd': HybridSvgdOptions;
    fhbi: FhbiOptions;
    'bayes-by-backprop': BayesByBackpropOptions;
    'gvi-bnn': GviBnnOptions;
    bbvi: BbviOptions;
    'random-projection-bnn': RandomProjectionBnnOptions;
    'student-t-bnn': StudentTBnnOptions;
    'horseshoe-bnn': HorseshoeBnnOptions;
    'scale-mixture-em': ScaleMixtureEmOptions;
    'noisy-adam': NoisyAdamOptions;
    vprop: VpropOptions;
    'hierarchical-noisy-adam': HierarchicalNoisyAdamOptions;
    'noisy-kfac': NoisyKfacOptions;
    vifa: VifaOptions;
    laplace: LaplaceOptions;
    'mc-dropout': McDropoutOptions;
    'multiplicative-noise': MultiplicativeNoiseOptions;
    sghmc: SghmcOptions;
    nuts: NutsOptions;
    'adaptive-hmc': AdaptiveHmcOptions;
    'vep-pbp': VepPbpOptions;
    'variational-committee': VariationalCommitteeOptions;
    'bayesian-quantized-network': BayesianQuantizedNetworkOptions;
    'robust-dgp': RobustDgpOptions;
    'async-eigenpro': AsyncEigenProOptions;
    'joint-contrastive-vi': JointContrastiveViOptions;
    'stick-breaking-semi-supervised': StickBreakingSemiSupervisedOptions;
  };
  prune: {
    'spr-pruning': SprPruningOptions;
  };
  sample: {
    nuts: NutsSamplingOptions;
    'adaptive-hmc': AdaptiveHmcSamplingOptions;
    'adaptive-rmhmc': AdaptiveRmhmcSamplingOptions;
    'prior-contrastive-vi': PriorContrastiveViSamplingOptions;
    'joint-contrastive-vi': JointContrastiveViSamplingOptions;
    regs: RegsSamplingOptions;
    'ar-dae-sampler': ArDaeSamplingOptions;
    'ar-dae-max-entropy': ArDaeMaxEntropySamplingOptions;
    svgd: SvgdSamplingOptions;
    'hybrid-svgd': HybridSvgdSamplingOptions;
    'stein-is': SteinIsSamplingOptions;
    'stein-path': SteinPathSamplingOptions;
    'schrodinger-follmer': SchrodingerFollmerSamplingOptions;
  };
  thin: {
    'ksd-thinning': KsdThinningOptions;
  };
  fit: {
    vae: VaeOptions;
    'stick-breaking-vae': StickBreakingVaeOptions;
    'latent-mixture-vae': LatentMixtureVaeOptions;
    'density-ratio': DensityRatioOptions;
    'adversarial-autoencoder-vi': AdversarialAutoencoderViOptions;
    'ar-dae-vae': ArDaeVaeOptions;
    'lie-mksde': LieMksdeOptions;
    'lie-ksd-test': LieKsdTestOptions;
    'lie-ksd-em': LieKsdEmOptions;
    bbgvi: BbgviOptions;
    'ksd-bayes': KsdBayesOptions;
  };
  changepoints: {
    'robust-bocpd': RobustBocpdOptions;
    bocpdms: BocpdmsOptions;
  };
  prior: {
    'invariant-prior': InvariantPriorOptions;
    'reference-prior': ReferencePriorOptions;
  };
  policy: {
    steering: SteeringOptions;
    psrl: PsrlOptions;
    'var-ids': VarIdsOptions;
    ksrl: KsrlOptions;
    'mpc-psrl': MpcPsrlOptions;
    ckil: CkilOptions;
    'behaviour-cloning': BehaviourCloningOptions;
    'ar-dae-sac': ArDaeSacOptions;
  };
}
