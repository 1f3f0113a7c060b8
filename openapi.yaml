openapi: 3.1.0
info:
  title: Credence
  version: 0.1.0
  description: Upload a table, post a job, and get predictions with intervals.
components:
  securitySchemes:
    apiKey:
      type: http
      scheme: bearer
      description: Needed once the server has an admin key.
  schemas:
    ApiKey:
      type: object
      required:
        - id
        - project
        - createdAt
      properties:
        id:
          type: string
        project:
          type: string
          pattern: ^[a-z0-9][a-z0-9_-]*$
          maxLength: 63
          description: Lower-case letters, digits, hyphens and underscores. A project exists once a key names it.
        name:
          type: string
          maxLength: 200
          description: A label, such as who uses the key.
        createdAt:
          type: string
          format: date-time
      title: ApiKey
    ApiKeyList:
      type: object
      required:
        - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/ApiKey"
          description: Newest first.
      title: ApiKeyList
    Artifact:
      type: object
      required:
        - name
        - url
        - contentType
        - bytes
      properties:
        name:
          type: string
        url:
          type: string
          description: The path to download it from.
        contentType:
          type: string
        bytes:
          type: integer
          format: int64
      title: Artifact
    AutoOptions:
      type: object
      properties:
        effort:
          type: string
          enum:
            - fast
            - balanced
            - best
          default: balanced
          description: How much work the candidates get. Each level does about four times as much as the one before.
      title: AutoOptions
      additionalProperties: false
    BatchNorm:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - batch-norm
      title: BatchNorm
      additionalProperties: false
      description: Standardises each channel by its mean and variance in a training batch.
    BayesianLinearOptions:
      type: object
      properties:
        folds:
          type: integer
          minimum: 2
          maximum: 20
          description: Folds of the cross-validation behind the report.
          default: 8
        maxInputs:
          type: integer
          minimum: 1
          maximum: 1000
          description: When there are more inputs, those most correlated with the target are used.
          default: 500
        maxRows:
          type: integer
          minimum: 10
          maximum: 1000000
          description: A table with more rows is sampled, with a warning.
          default: 200000
      title: BayesianLinearOptions
      additionalProperties: false
    BlendReport:
      type: object
      required:
        - logLikelihood
        - share
      properties:
        logLikelihood:
          type: number
          description: The mean log score on held-out rows, before calibration.
        share:
          type: number
          description: Its part in the predictive mixture.
      title: BlendReport
      description: A weighted average of the candidates.
    CalibrationPoint:
      type: object
      required:
        - predicted
        - observed
        - rows
      properties:
        predicted:
          type: number
          description: The probability of a quantile, or the mean probability of `label`.
        observed:
          type: number
          description: The share of targets below that quantile, or of labels that were right.
        rows:
          type: integer
      title: CalibrationPoint
      description: For a calibrated model, `observed` is close to `predicted`.
    CandidateReport:
      type: object
      required:
        - name
        - logLikelihood
        - blendWeight
        - share
        - kept
      properties:
        name:
          type: string
        logLikelihood:
          type: number
          description: The mean log score on held-out rows, before calibration.
        blendWeight:
          type: number
          description: Its mean weight in the blend.
        share:
          type: number
          description: Its part in the predictive mixture.
        kept:
          type: boolean
          description: Whether it is part of the model.
      title: CandidateReport
    CellFormat:
      type: object
      properties:
        decimal:
          type: string
          enum:
            - point
            - comma
          description: Whether 1.234 or 1,234 is a little over one.
        dateOrder:
          type: string
          enum:
            - ymd
            - dmy
            - mdy
          description: The order of year, month and day in a date such as 01/02/03.
        dateCount:
          type: string
          enum:
            - days
            - seconds
            - milliseconds
          description: "What a number counts in a column of dates: a spreadsheet's days, or Unix time."
        unit:
          type: string
          description: The currency, percent sign or unit written beside the numbers.
        missing:
          type: array
          items:
            type: string
          description: Further spellings of a missing value.
        keep:
          type: array
          items:
            type: string
          description: Values, such as NA, that only look missing.
        spellings:
          type: array
          items:
            type: string
          description: How booleans and numeric categories were written, such as Yes.
        digits:
          type: integer
          description: The length to which codes are padded with zeros.
      title: CellFormat
      description: How the file wrote this column. Text sent for prediction is read the same way.
    ClassificationPrediction:
      type: object
      required:
        - label
        - probabilities
        - credibleIntervals
        - predictionSet
        - entropy
        - mutualInformation
        - outOfDistribution
      properties:
        label:
          type: string
          description: The most probable class.
        probabilities:
          type: object
          additionalProperties:
            type: number
        credibleIntervals:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Interval"
          description: For the probability of each class.
        predictionSet:
          type: array
          items:
            type: string
          description: Holds the true class with probability `level`.
        entropy:
          type: number
          description: Of `probabilities`, in nats.
        mutualInformation:
          type: number
          description: The part of `entropy` that more data would remove.
        draws:
          type: array
          items:
            type: string
        logDensity:
          type: number
          description: Of the target, when the row carries it.
        outOfDistribution:
          type: boolean
          description: Whether the row is unlike the training rows.
      title: ClassificationPrediction
    CnnNetwork:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - cnn
        inputShape:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 1000000
          minItems: 1
          maxItems: 3
          description: "The shape of each array column or, with none, of all features in order: [length], [height, width] or
            [height, width, channels]. For `unet`, [length] or [length, channels]. When absent, the shape as it was
            uploaded."
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 8192
          minItems: 0
          maxItems: 16
          description: The dense layers before the output, where other features join. When absent, [64].
        activation:
          type: string
          enum:
            - silu
            - relu
            - tanh
          default: silu
          description: Follows each hidden layer.
        channels:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 1024
          minItems: 1
          maxItems: 12
          description: The channels of each stage. When absent, from 16 to 64, and deeper on a large grid.
        kernelSize:
          type: integer
          minimum: 1
          maximum: 15
          description: The side of a filter, an odd number. When absent, 3 on an image and 5 on a series.
        normalization:
          $ref: "#/components/schemas/Normalization"
      title: CnnNetwork
      additionalProperties: false
      description: Stages of a convolution and a pooling, with `batch-norm` by default.
    Column:
      type: object
      required:
        - name
        - type
        - missing
        - distinct
      properties:
        name:
          type: string
        type:
          $ref: "#/components/schemas/ColumnType"
        format:
          $ref: "#/components/schemas/CellFormat"
        shape:
          type: array
          items:
            type: integer
          description: "For arrays: the length of each axis."
        missing:
          type: integer
          description: How many rows have no value.
        distinct:
          type: integer
          description: How many different values there are, counted up to 10,000.
        min:
          type: number
          description: For numbers.
        max:
          type: number
          description: For numbers.
        integer:
          type: boolean
          description: "For numbers: whether all are whole."
      title: Column
    ColumnType:
      type: string
      enum:
        - number
        - category
        - boolean
        - date
        - text
        - array
      title: ColumnType
    ConstantScores:
      type: object
      required:
        - logLikelihood
        - intervals
        - calibrationCurve
      properties:
        logLikelihood:
          type: number
          description: "The log score: mean log predictive density, in nats. Summed over several targets."
        rmse:
          type: number
          description: Root mean squared error, over all targets.
        crps:
          type: number
          description: Continuous ranked probability score; lower is better.
        accuracy:
          type: number
        brier:
          type: number
          description: Squared error of the probabilities, summed over the classes.
        intervals:
          type: array
          items:
            $ref: "#/components/schemas/Coverage"
          description: At 50, 80, 90 and 95%.
        calibrationCurve:
          type: array
          items:
            $ref: "#/components/schemas/CalibrationPoint"
      title: ConstantScores
      description: The same scores for a predictor that ignores the features.
    Coverage:
      type: object
      required:
        - level
        - coverage
        - width
      properties:
        level:
          type: number
        coverage:
          type: number
          description: The share of rows whose target was inside.
        width:
          type: number
          description: The mean width of an interval, or the mean number of classes in a set.
      title: Coverage
      description: How `predictiveInterval`, or `predictionSet`, did at one level.
    Dataset:
      type: object
      required:
        - id
        - rows
        - columns
        - warnings
        - createdAt
      properties:
        id:
          type: string
        name:
          type: string
          description: "A label: the `name` parameter, or the name of the uploaded file."
        rows:
          type: integer
        columns:
          type: array
          items:
            $ref: "#/components/schemas/Column"
        warnings:
          type: array
          items:
            type: string
          description: Guesses made and reasons for caution.
        createdAt:
          type: string
          format: date-time
      title: Dataset
      examples:
        - id: dataset-0mjf3jx8b2n5e7wq0c4d
          rows: 412
          columns:
            - name: area
              type: number
              missing: 0
              distinct: 131
              min: 28
              max: 240
              integer: true
            - name: town
              type: category
              missing: 3
              distinct: 9
            - name: price
              type: number
              missing: 0
              distinct: 398
              min: 91.5
              max: 1204
              integer: false
          warnings: []
          createdAt: 2027-01-15T09:30:00.000Z
    DatasetPage:
      type: object
      required:
        - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Dataset"
          description: Newest first.
        next:
          type: string
          description: The `cursor` of the next page. Absent on the last one.
      title: DatasetPage
    DeepEnsembleOptions:
      type: object
      properties:
        particles:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks, each trained from its own start with a fold of the rows left out.
          default: 8
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates of each particle. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a
            linear network, and otherwise at most 0.01.
        optimizer:
          type: string
          enum:
            - adam
            - muon
          description: Muon needs fewer, dearer updates. When absent, Muon for hidden layers of up to 256 units.
        weightDecay:
          type: number
          minimum: 0
          description: Each update shrinks the weights by this times the learning rate. When absent, less for more rows.
      title: DeepEnsembleOptions
      additionalProperties: false
    EvaluateJob:
      type: object
      required:
        - type
        - id
        - status
        - attempts
        - progress
        - createdAt
        - request
      properties:
        type:
          type: string
          enum:
            - evaluate
        id:
          type: string
        status:
          $ref: "#/components/schemas/JobStatus"
        attempts:
          type: integer
          description: How many times a worker has started or resumed the job.
        progress:
          $ref: "#/components/schemas/Progress"
        device:
          type: string
          description: The device that ran the latest attempt.
        runtime:
          type: string
          description: "`native`, `wasm` (the slower fallback of `cpu`) or `eager`."
        devices:
          type: integer
          description: How many such devices that attempt was granted.
        gpu:
          type: boolean
          description: Whether it computed on a real GPU.
        startedAt:
          type: string
          format: date-time
        waitingReason:
          type: string
          description: Why no running worker can take this queued job.
        createdAt:
          type: string
          format: date-time
        finishedAt:
          type: string
          format: date-time
        error:
          $ref: "#/components/schemas/Problem"
        request:
          $ref: "#/components/schemas/EvaluateRequest"
        result:
          $ref: "#/components/schemas/EvaluateResult"
      title: EvaluateJob
    EvaluateRequest:
      type: object
      required:
        - type
        - model
        - dataset
      properties:
        type:
          type: string
          enum:
            - evaluate
        model:
          type: string
          minLength: 1
          maxLength: 200
          description: An id, a name, or `name@version`.
        dataset:
          type: string
          minLength: 1
          maxLength: 200
          description: The id from `POST /datasets`.
        timeoutSeconds:
          type: number
          exclusiveMinimum: 0
          description: Fail the job when a run takes longer. At most the server's limit.
        requireGpu:
          type: boolean
          default: false
          description: Wait for a worker that computes on a real GPU.
        webhook:
          $ref: "#/components/schemas/Webhook"
      title: EvaluateRequest
      additionalProperties: false
      examples:
        - type: evaluate
          model: house-prices@3
          dataset: dataset-0mjf3jx8b2n5e7wq0c4d
    EvaluateResult:
      type: object
      required:
        - model
        - rows
        - logLikelihood
        - intervals
        - calibrationCurve
        - constant
        - warnings
      properties:
        model:
          type: string
        rows:
          type: integer
          description: How many rows were scored.
        logLikelihood:
          type: number
          description: "The log score: mean log predictive density, in nats. Summed over several targets."
        rmse:
          type: number
          description: Root mean squared error, over all targets.
        crps:
          type: number
          description: Continuous ranked probability score; lower is better.
        accuracy:
          type: number
        brier:
          type: number
          description: Squared error of the probabilities, summed over the classes.
        intervals:
          type: array
          items:
            $ref: "#/components/schemas/Coverage"
          description: At 50, 80, 90 and 95%.
        calibrationCurve:
          type: array
          items:
            $ref: "#/components/schemas/CalibrationPoint"
        constant:
          $ref: "#/components/schemas/ConstantScores"
        targets:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/TargetScores"
          description: With several targets, the scores of each.
        warnings:
          type: array
          items:
            type: string
          description: Guesses made and reasons for caution.
      title: EvaluateResult
    FhbiOptions:
      type: object
      properties:
        particles:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks that move together towards the posterior.
          default: 10
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates of each particle. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a
            linear network, and otherwise at most 0.01.
        priorStd:
          type: number
          exclusiveMinimum: 0
          description: The standard deviation of the Gaussian prior on each weight.
          default: 1
        radius:
          type: number
          minimum: 0
          default: 0.03
          description: How far uphill in the loss the gradients are taken. At 0 the method is `svgd`.
        perturbation:
          type: string
          enum:
            - own
            - pair
          default: own
          description: With `own`, each gradient is taken after its own particle's step uphill. With `pair`, after the step of
            each particle that it pulls, which costs `particles` times as many.
        kernelWidth:
          type: number
          exclusiveMinimum: 0
          description: The standard deviation of the Gaussian kernel. When absent, it follows the median distance.
      title: FhbiOptions
      additionalProperties: false
    Field:
      type: object
      required:
        - name
        - type
      properties:
        name:
          type: string
        type:
          $ref: "#/components/schemas/ColumnType"
        format:
          $ref: "#/components/schemas/CellFormat"
        shape:
          type: array
          items:
            type: integer
          description: "For arrays: the length of each axis."
      title: Field
    GaussianProcessOptions:
      type: object
      properties:
        folds:
          type: integer
          minimum: 2
          maximum: 20
          description: Folds of the cross-validation behind the report.
          default: 8
        blockRows:
          type: integer
          minimum: 50
          maximum: 3000
          description: The process is exact up to this many rows. More are cut into blocks of neighbours.
          default: 2000
        searchRows:
          type: integer
          minimum: 50
          maximum: 1000
          description: Rows in each of the blocks, at most four, whose likelihood chooses the kernel.
          default: 500
        evaluations:
          type: integer
          minimum: 1
          maximum: 500
          description: The most evaluations of that likelihood.
          default: 50
        maxRows:
          type: integer
          minimum: 10
          maximum: 200000
          description: A table with more rows is sampled, with a warning.
          default: 50000
      title: GaussianProcessOptions
      additionalProperties: false
    Health:
      type: object
      required:
        - status
      properties:
        status:
          type: string
          enum:
            - ok
      title: Health
    HybridSvgdOptions:
      type: object
      properties:
        particles:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks that move together towards the posterior.
          default: 16
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates of each particle. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a
            linear network, and otherwise at most 0.01.
        priorStd:
          type: number
          exclusiveMinimum: 0
          description: The standard deviation of the Gaussian prior on each weight.
          default: 1
        repulsion:
          type: string
          enum:
            - scaled-rbf
            - wide-rbf
            - inverse-multiquadric
            - inverse-quadratic
            - inverse-log
            - laplace
            - functional
          default: scaled-rbf
          description: The kernel that keeps the particles apart.
        growth:
          type: string
          enum:
            - sqrt
            - log
          default: sqrt
          description: The function of the number of weights that scales `scaled-rbf` and widens `wide-rbf`.
        repulsionScale:
          type: number
          exclusiveMinimum: 0
          description: The factor on the repulsion. When absent, by `growth` for `scaled-rbf`, and otherwise 1.
      title: HybridSvgdOptions
      additionalProperties: false
    Importance:
      type: object
      required:
        - feature
        - importance
        - standardError
      properties:
        feature:
          type: string
        importance:
          type: number
          description: The fall in the log score when the feature is shuffled, in nats.
        standardError:
          type: number
      title: Importance
    Insights:
      type: object
      properties:
        selections:
          type: array
          items:
            $ref: "#/components/schemas/Selection"
          description: "From `auto`: one for each target, in order."
        particles:
          $ref: "#/components/schemas/ParticleReport"
      title: Insights
      description: What the method learnt beyond predictions.
    Interval:
      type: object
      required:
        - lower
        - upper
      properties:
        lower:
          type: number
        upper:
          type: number
      title: Interval
    Job:
      title: Job
      type: object
      oneOf:
        - $ref: "#/components/schemas/TrainJob"
        - $ref: "#/components/schemas/PredictJob"
        - $ref: "#/components/schemas/EvaluateJob"
      discriminator:
        propertyName: type
        mapping:
          train: "#/components/schemas/TrainJob"
          predict: "#/components/schemas/PredictJob"
          evaluate: "#/components/schemas/EvaluateJob"
    JobPage:
      type: object
      required:
        - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Job"
          description: Newest first.
        next:
          type: string
          description: The `cursor` of the next page. Absent on the last one.
      title: JobPage
    JobRequest:
      title: JobRequest
      type: object
      oneOf:
        - $ref: "#/components/schemas/TrainRequest"
        - $ref: "#/components/schemas/PredictJobRequest"
        - $ref: "#/components/schemas/EvaluateRequest"
      discriminator:
        propertyName: type
        mapping:
          train: "#/components/schemas/TrainRequest"
          predict: "#/components/schemas/PredictJobRequest"
          evaluate: "#/components/schemas/EvaluateRequest"
    JobState:
      type: object
      required:
        - status
        - attempts
        - progress
      properties:
        status:
          $ref: "#/components/schemas/JobStatus"
        attempts:
          type: integer
          description: How many times a worker has started or resumed the job.
        progress:
          $ref: "#/components/schemas/Progress"
        device:
          type: string
          description: The device that ran the latest attempt.
        runtime:
          type: string
          description: "`native`, `wasm` (the slower fallback of `cpu`) or `eager`."
        devices:
          type: integer
          description: How many such devices that attempt was granted.
        gpu:
          type: boolean
          description: Whether it computed on a real GPU.
        startedAt:
          type: string
          format: date-time
      title: JobState
      description: The part of a job that changes while it runs.
    JobStatus:
      type: string
      enum:
        - queued
        - running
        - succeeded
        - failed
        - canceled
      title: JobStatus
    JobSummary:
      type: object
      required:
        - id
        - type
        - status
      properties:
        id:
          type: string
        type:
          type: string
        status:
          type: string
        model:
          type: string
        error:
          $ref: "#/components/schemas/Problem"
      title: JobSummary
      description: "`GET /jobs/{id}` has the rest."
    JobType:
      type: string
      enum:
        - train
        - predict
        - evaluate
      title: JobType
    KeyRequest:
      type: object
      required:
        - project
      properties:
        project:
          type: string
          pattern: ^[a-z0-9][a-z0-9_-]*$
          maxLength: 63
          description: Lower-case letters, digits, hyphens and underscores. A project exists once a key names it.
        name:
          type: string
          maxLength: 200
          description: A label, such as who uses the key.
      title: KeyRequest
      additionalProperties: false
      examples:
        - project: pricing
          name: nightly-batch
    Likelihood:
      type: string
      enum:
        - gaussian
        - student-t
        - mixture
        - lognormal
        - poisson
        - negative-binomial
      title: Likelihood
      description: The distribution of a regression target around its prediction. Chosen from the data when absent.
    LinearNetwork:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - linear
      title: LinearNetwork
      additionalProperties: false
      description: No hidden layer.
    Method:
      type: object
      required:
        - name
        - jobTypes
        - summary
        - default
        - tasks
        - networks
        - likelihoods
        - options
      properties:
        name:
          type: string
        jobTypes:
          type: array
          items:
            $ref: "#/components/schemas/JobType"
        summary:
          type: string
        default:
          type: boolean
          description: Whether a job that names no method gets this one.
        tasks:
          type: array
          items:
            $ref: "#/components/schemas/Task"
        networks:
          type: array
          items:
            type: string
          description: The types of `network` that it takes.
        likelihoods:
          type: array
          items:
            $ref: "#/components/schemas/Likelihood"
        maxRows:
          type: integer
        options:
          type: object
          additionalProperties: {}
          description: A JSON Schema, with defaults.
      title: Method
    MethodList:
      type: object
      required:
        - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Method"
      title: MethodList
    MethodOptions:
      title: MethodOptions
      type: object
      description: The options of the chosen `method`, as `GET /methods` lists them.
      anyOf:
        - $ref: "#/components/schemas/AutoOptions"
        - $ref: "#/components/schemas/BayesianLinearOptions"
        - $ref: "#/components/schemas/GaussianProcessOptions"
        - $ref: "#/components/schemas/DeepEnsembleOptions"
        - $ref: "#/components/schemas/SwagOptions"
        - $ref: "#/components/schemas/MultiSwagOptions"
        - $ref: "#/components/schemas/SvgdOptions"
        - $ref: "#/components/schemas/HybridSvgdOptions"
        - $ref: "#/components/schemas/FhbiOptions"
    MlpNetwork:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - mlp
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 8192
          minItems: 1
          maxItems: 16
          description: The width of each hidden layer. When absent, [64, 64, 64], or [96, 96, 96] from 20,000 rows on.
        activation:
          type: string
          enum:
            - silu
            - relu
            - tanh
          default: silu
          description: Follows each hidden layer.
        embedding:
          type: string
          enum:
            - none
            - periodic
            - piecewise-linear
          default: none
          description: Expands each numeric feature into several inputs, which helps with sharp or rough effects.
        normalization:
          $ref: "#/components/schemas/Normalization"
      title: MlpNetwork
      additionalProperties: false
      description: A multilayer perceptron. It has no normalization unless one is named.
    Model:
      type: object
      required:
        - id
        - job
        - dataset
        - task
        - method
        - seed
        - targets
        - features
        - validation
        - insights
        - warnings
        - createdAt
      properties:
        id:
          type: string
        name:
          type: string
        version:
          type: integer
          description: Counts the models of this name from 1; never used twice.
        job:
          type: string
          description: The job that trained it.
        dataset:
          type: string
          description: The dataset that it learnt from, which may have been deleted since.
        task:
          $ref: "#/components/schemas/Task"
        method:
          type: string
        seed:
          type: integer
          format: int64
          minimum: 0
          maximum: 4294967295
          description: One seed gives one result.
        targets:
          type: array
          items:
            $ref: "#/components/schemas/Field"
        features:
          type: array
          items:
            $ref: "#/components/schemas/Field"
          description: The columns that a row must have.
        classes:
          type: array
          items:
            type: string
        validation:
          $ref: "#/components/schemas/Validation"
        insights:
          $ref: "#/components/schemas/Insights"
        warnings:
          type: array
          items:
            type: string
          description: Guesses made and reasons for caution.
        createdAt:
          type: string
          format: date-time
      title: Model
    ModelPage:
      type: object
      required:
        - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Model"
          description: Newest first.
        next:
          type: string
          description: The `cursor` of the next page. Absent on the last one.
      title: ModelPage
    MultiSwagOptions:
      type: object
      properties:
        particles:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks, each trained from its own start with a fold of the rows left out.
          default: 8
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates of each particle. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a
            linear network, and otherwise at most 0.01.
        optimizer:
          type: string
          enum:
            - adam
            - muon
          description: Muon needs fewer, dearer updates. When absent, Muon for hidden layers of up to 256 units.
        weightDecay:
          type: number
          minimum: 0
          description: Each update shrinks the weights by this times the learning rate. When absent, less for more rows.
        rank:
          type: integer
          minimum: 2
          maximum: 100
          description: Recent iterates that give the covariance its low-rank part.
          default: 20
        collectionSteps:
          type: integer
          minimum: 100
          maximum: 10000000
          description: Further updates, over which iterates are collected. When absent, a third of those before.
        collectionLearningRate:
          type: number
          exclusiveMinimum: 0
          description: The constant learning rate of those updates. A higher one gives a wider posterior. When absent, lower for
            more rows.
        draws:
          type: integer
          minimum: 1
          maximum: 256
          description: Weight vectors drawn from the Gaussian of each network.
          default: 5
      title: MultiSwagOptions
      additionalProperties: false
    MultiTargetPrediction:
      type: object
      required:
        - targets
        - outOfDistribution
      properties:
        targets:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/RegressionPrediction"
        outOfDistribution:
          type: boolean
          description: Whether the row is unlike the training rows.
      title: MultiTargetPrediction
    Network:
      title: Network
      type: object
      oneOf:
        - $ref: "#/components/schemas/LinearNetwork"
        - $ref: "#/components/schemas/MlpNetwork"
        - $ref: "#/components/schemas/CnnNetwork"
        - $ref: "#/components/schemas/ResnetNetwork"
        - $ref: "#/components/schemas/VitNetwork"
        - $ref: "#/components/schemas/UnetNetwork"
      discriminator:
        propertyName: type
        mapping:
          linear: "#/components/schemas/LinearNetwork"
          mlp: "#/components/schemas/MlpNetwork"
          cnn: "#/components/schemas/CnnNetwork"
          resnet: "#/components/schemas/ResnetNetwork"
          vit: "#/components/schemas/VitNetwork"
          unet: "#/components/schemas/UnetNetwork"
    NewApiKey:
      type: object
      required:
        - id
        - project
        - createdAt
        - key
      properties:
        id:
          type: string
        project:
          type: string
          pattern: ^[a-z0-9][a-z0-9_-]*$
          maxLength: 63
          description: Lower-case letters, digits, hyphens and underscores. A project exists once a key names it.
        name:
          type: string
          maxLength: 200
          description: A label, such as who uses the key.
        createdAt:
          type: string
          format: date-time
        key:
          type: string
          description: "The secret for `Authorization: Bearer`. It is shown only this once."
      title: NewApiKey
    NoNormalization:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - none
      title: NoNormalization
      additionalProperties: false
    Normalization:
      title: Normalization
      type: object
      oneOf:
        - $ref: "#/components/schemas/NoNormalization"
        - $ref: "#/components/schemas/BatchNorm"
        - $ref: "#/components/schemas/SteinBatchNorm"
      discriminator:
        propertyName: type
        mapping:
          none: "#/components/schemas/NoNormalization"
          batch-norm: "#/components/schemas/BatchNorm"
          stein-batch-norm: "#/components/schemas/SteinBatchNorm"
    ParticleReport:
      type: object
      required:
        - variance
        - meanKernel
        - sharpness
      properties:
        variance:
          type: number
          description: The variance of a weight across the particles, averaged over the weights.
        meanKernel:
          type: number
          description: The mean kernel between two particles. Near 0, they do not interact.
        sharpness:
          type: number
          description: The rise in a row's training loss over a step of 0.03 up its gradient.
      title: ParticleReport
      description: Where the particles of `svgd`, `hybrid-svgd` or `fhbi` ended.
    Placement:
      type: object
      properties:
        devices:
          type: integer
          minimum: 1
          maximum: 256
          default: 1
          description: The most cores, or GPUs, that a worker uses for the job. It gets as many as are free.
        workers:
          type: integer
          minimum: 1
          default: 1
          description: The most workers, on any machines, that share the particles of `deep-ensemble` or `multi-swag`.
      title: Placement
      additionalProperties: false
      description: Where the particles train. It changes the time that the job takes, and not its result.
    Pool:
      type: object
      required:
        - id
        - host
        - pid
        - capacity
      properties:
        id:
          type: string
        host:
          type: string
        pid:
          type: integer
        capacity:
          type: integer
          description: The most workers that it runs for each queue.
        gpu:
          type: boolean
          description: Whether it takes the jobs that require a GPU.
      title: Pool
      description: A `credence serve` or `credence worker` process, which starts and stops workers.
    PredictJob:
      type: object
      required:
        - type
        - id
        - status
        - attempts
        - progress
        - createdAt
        - request
      properties:
        type:
          type: string
          enum:
            - predict
        id:
          type: string
        status:
          $ref: "#/components/schemas/JobStatus"
        attempts:
          type: integer
          description: How many times a worker has started or resumed the job.
        progress:
          $ref: "#/components/schemas/Progress"
        device:
          type: string
          description: The device that ran the latest attempt.
        runtime:
          type: string
          description: "`native`, `wasm` (the slower fallback of `cpu`) or `eager`."
        devices:
          type: integer
          description: How many such devices that attempt was granted.
        gpu:
          type: boolean
          description: Whether it computed on a real GPU.
        startedAt:
          type: string
          format: date-time
        waitingReason:
          type: string
          description: Why no running worker can take this queued job.
        createdAt:
          type: string
          format: date-time
        finishedAt:
          type: string
          format: date-time
        error:
          $ref: "#/components/schemas/Problem"
        request:
          $ref: "#/components/schemas/PredictJobRequest"
        result:
          $ref: "#/components/schemas/PredictResult"
      title: PredictJob
    PredictJobRequest:
      type: object
      required:
        - type
        - model
        - dataset
      properties:
        type:
          type: string
          enum:
            - predict
        model:
          type: string
          minLength: 1
          maxLength: 200
          description: An id, a name, or `name@version`.
        dataset:
          type: string
          minLength: 1
          maxLength: 200
          description: The id from `POST /datasets`.
        level:
          type: number
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
          description: The probability inside each interval.
        quantiles:
          type: array
          items:
            type: number
            exclusiveMinimum: 0
            exclusiveMaximum: 1
          maxItems: 199
          description: Predictive quantiles to add.
        draws:
          type: integer
          minimum: 0
          maximum: 100000
          description: Predictive draws to add.
        seed:
          type: integer
          format: int64
          minimum: 0
          maximum: 4294967295
          description: One seed gives one result.
        timeoutSeconds:
          type: number
          exclusiveMinimum: 0
          description: Fail the job when a run takes longer. At most the server's limit.
        requireGpu:
          type: boolean
          default: false
          description: Wait for a worker that computes on a real GPU.
        webhook:
          $ref: "#/components/schemas/Webhook"
      title: PredictJobRequest
      additionalProperties: false
      examples:
        - type: predict
          model: house-prices
          dataset: dataset-0mjf3jx8b2n5e7wq0c4d
          level: 0.9
    PredictRequest:
      type: object
      required:
        - model
        - rows
      properties:
        model:
          type: string
          minLength: 1
          maxLength: 200
          description: An id, a name, or `name@version`.
        rows:
          type: array
          items:
            type: object
            additionalProperties: {}
          minItems: 1
          description: Cells by column name.
        level:
          type: number
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
          description: The probability inside each interval.
        quantiles:
          type: array
          items:
            type: number
            exclusiveMinimum: 0
            exclusiveMaximum: 1
          maxItems: 199
          description: Predictive quantiles to add.
        draws:
          type: integer
          minimum: 0
          maximum: 100000
          description: Predictive draws to add.
        seed:
          type: integer
          format: int64
          minimum: 0
          maximum: 4294967295
          description: One seed gives one result.
      title: PredictRequest
      additionalProperties: false
      examples:
        - model: house-prices
          rows:
            - area: 80
              town: Bath
          level: 0.9
    PredictResponse:
      type: object
      required:
        - model
        - level
        - predictions
        - warnings
      properties:
        model:
          type: string
          description: The id of the model that answered.
        level:
          type: number
        predictions:
          type: array
          items:
            $ref: "#/components/schemas/Prediction"
          description: One for each row, in order.
        warnings:
          type: array
          items:
            type: string
          description: Guesses made and reasons for caution.
      title: PredictResponse
      examples:
        - model: model-0mjf3k2p1x7c4hq9ta5w
          level: 0.9
          predictions:
            - mean: 312.4
              std: 21
              epistemicStd: 7.1
              aleatoricStd: 19.8
              credibleInterval:
                lower: 300.7
                upper: 324.1
              predictiveInterval:
                lower: 278.3
                upper: 347.2
              outOfDistribution: false
          warnings: []
    PredictResult:
      type: object
      required:
        - model
        - rows
        - artifacts
        - warnings
      properties:
        model:
          type: string
        rows:
          type: integer
        artifacts:
          type: array
          items:
            $ref: "#/components/schemas/Artifact"
          description: The input rows with their answers.
        warnings:
          type: array
          items:
            type: string
          description: Guesses made and reasons for caution.
      title: PredictResult
    Prediction:
      anyOf:
        - $ref: "#/components/schemas/RegressionPrediction"
        - $ref: "#/components/schemas/ClassificationPrediction"
        - $ref: "#/components/schemas/MultiTargetPrediction"
      title: Prediction
    Problem:
      type: object
      required:
        - type
        - title
        - status
        - detail
      properties:
        type:
          type: string
          description: Identifies the kind of problem. Programs should branch on this.
        title:
          type: string
        status:
          type: integer
        detail:
          type: string
          description: Names the field, row or column at fault, and the remedy.
        requestId:
          type: string
          description: Finds this request in the logs.
      title: Problem
      description: An RFC 9457 problem document.
      examples:
        - type: urn:credence:problem:invalid-request
          title: The request is not valid
          status: 422
          detail: Column "prise" is not in the dataset. Did you mean "price"?
    Progress:
      type: object
      required:
        - fraction
        - metrics
      properties:
        fraction:
          type: number
          description: From 0 to 1.
        stage:
          type: string
          description: The part of the work that `step` and `metrics` belong to.
        step:
          type: integer
        metrics:
          type: object
          additionalProperties:
            type: number
      title: Progress
    QueueDepth:
      type: object
      required:
        - name
        - waiting
        - active
      properties:
        name:
          type: string
        waiting:
          type: integer
        active:
          type: integer
      title: QueueDepth
    RegressionPrediction:
      type: object
      required:
        - mean
        - std
        - epistemicStd
        - aleatoricStd
        - credibleInterval
        - predictiveInterval
        - outOfDistribution
      properties:
        mean:
          type: number
        std:
          type: number
          description: Of a new observation.
        epistemicStd:
          type: number
          description: The part of `std` that more data would remove.
        aleatoricStd:
          type: number
          description: The part of `std` that is noise.
        credibleInterval:
          $ref: "#/components/schemas/Interval"
        predictiveInterval:
          $ref: "#/components/schemas/Interval"
        quantiles:
          type: array
          items:
            type: number
          description: In the order asked for.
        draws:
          type: array
          items:
            type: number
        logDensity:
          type: number
          description: Of the target, when the row carries it.
        outOfDistribution:
          type: boolean
          description: Whether the row is unlike the training rows.
      title: RegressionPrediction
      description: "`credibleInterval` is for the mean, `predictiveInterval` for a new observation."
    ResnetNetwork:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - resnet
        inputShape:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 1000000
          minItems: 1
          maxItems: 3
          description: "The shape of each array column or, with none, of all features in order: [length], [height, width] or
            [height, width, channels]. For `unet`, [length] or [length, channels]. When absent, the shape as it was
            uploaded."
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 8192
          minItems: 0
          maxItems: 16
          description: The dense layers before the output, where other features join. When absent, [64].
        activation:
          type: string
          enum:
            - silu
            - relu
            - tanh
          default: silu
          description: Follows each hidden layer.
        channels:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 1024
          minItems: 1
          maxItems: 12
          description: The channels of each stage. When absent, from 16 to 64, and deeper on a large grid.
        kernelSize:
          type: integer
          minimum: 1
          maximum: 15
          description: The side of a filter, an odd number. When absent, 3 on an image and 5 on a series.
        normalization:
          $ref: "#/components/schemas/Normalization"
        blocks:
          type: integer
          minimum: 1
          maximum: 8
          description: Residual blocks in each stage.
          default: 1
      title: ResnetNetwork
      additionalProperties: false
      description: A `cnn` with residual blocks that ends in an average over all places.
    Selection:
      type: object
      required:
        - explanation
        - scale
        - folds
        - logLikelihood
        - candidates
      properties:
        explanation:
          type: string
        scale:
          type: string
          enum:
            - original
            - logarithm
          description: The scale on which the target is modelled.
        folds:
          type: integer
        logLikelihood:
          type: number
          description: The mean log score on held-out rows, before calibration.
        blend:
          $ref: "#/components/schemas/BlendReport"
        candidates:
          type: array
          items:
            $ref: "#/components/schemas/CandidateReport"
      title: Selection
      description: What `auto` tried for one target, what it chose and why.
    Split:
      type: object
      properties:
        time:
          type: string
          description: Validate on the rows that are latest in this column.
        group:
          type: string
          description: Keep rows with the same value in this column together.
      title: Split
      additionalProperties: false
      description: How rows are held out for validation; at random when absent.
      maxProperties: 1
    SteinBatchNorm:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - stein-batch-norm
        variant:
          type: string
          enum:
            - stein
            - mean-only
            - js-both
            - lasso
            - ridge
          default: stein
          description: How the mean and the variance are shrunk. The others are the comparisons of the paper.
        meanNoise:
          type: string
          enum:
            - sampling
            - spread
          default: sampling
          description: "What counts as the noise of a mean: its sampling variance, or the spread of the channels' means."
        shrink:
          type: number
          minimum: 0
          maximum: 1
          default: 0.5
          description: "For `stein`: how far a variance moves towards the geometric mean of all, as a share of the bound."
        penalty:
          type: number
          minimum: 0
          maximum: 1
          default: 0.01
          description: "For `lasso` and `ridge`: their λ."
      title: SteinBatchNorm
      additionalProperties: false
      description: Batch normalisation in which each channel borrows strength from the others. For small batches.
    SvgdOptions:
      type: object
      properties:
        particles:
          type: integer
          minimum: 1
          maximum: 1024
          description: Networks that move together towards the posterior.
          default: 16
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates of each particle. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a
            linear network, and otherwise at most 0.01.
        priorStd:
          type: number
          exclusiveMinimum: 0
          description: The standard deviation of the Gaussian prior on each weight.
          default: 1
      title: SvgdOptions
      additionalProperties: false
    SwagOptions:
      type: object
      properties:
        steps:
          type: integer
          minimum: 1
          maximum: 10000000
          description: Updates of each particle. When absent, it grows with the number of rows.
        batchSize:
          type: integer
          minimum: 1
          maximum: 8192
          description: Rows in each update. When absent, it grows with the number of rows.
        learningRate:
          type: number
          exclusiveMinimum: 0
          description: The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a
            linear network, and otherwise at most 0.01.
        optimizer:
          type: string
          enum:
            - adam
            - muon
          description: Muon needs fewer, dearer updates. When absent, Muon for hidden layers of up to 256 units.
        weightDecay:
          type: number
          minimum: 0
          description: Each update shrinks the weights by this times the learning rate. When absent, less for more rows.
        rank:
          type: integer
          minimum: 2
          maximum: 100
          description: Recent iterates that give the covariance its low-rank part.
          default: 20
        collectionSteps:
          type: integer
          minimum: 100
          maximum: 10000000
          description: Further updates, over which iterates are collected. When absent, a third of those before.
        collectionLearningRate:
          type: number
          exclusiveMinimum: 0
          description: The constant learning rate of those updates. A higher one gives a wider posterior. When absent, lower for
            more rows.
        draws:
          type: integer
          minimum: 1
          maximum: 256
          description: Weight vectors drawn from the Gaussian.
          default: 30
      title: SwagOptions
      additionalProperties: false
    Target:
      anyOf:
        - type: string
        - type: array
          items:
            type: string
          minItems: 1
          uniqueItems: true
      title: Target
      description: The column to predict, or several columns of numbers.
    TargetScores:
      type: object
      required:
        - logLikelihood
        - intervals
        - calibrationCurve
        - constant
      properties:
        logLikelihood:
          type: number
          description: "The log score: mean log predictive density, in nats. Summed over several targets."
        rmse:
          type: number
          description: Root mean squared error, over all targets.
        crps:
          type: number
          description: Continuous ranked probability score; lower is better.
        accuracy:
          type: number
        brier:
          type: number
          description: Squared error of the probabilities, summed over the classes.
        intervals:
          type: array
          items:
            $ref: "#/components/schemas/Coverage"
          description: At 50, 80, 90 and 95%.
        calibrationCurve:
          type: array
          items:
            $ref: "#/components/schemas/CalibrationPoint"
        constant:
          $ref: "#/components/schemas/ConstantScores"
      title: TargetScores
    Task:
      type: string
      enum:
        - regression
        - classification
      title: Task
    TrainJob:
      type: object
      required:
        - type
        - id
        - status
        - attempts
        - progress
        - createdAt
        - request
      properties:
        type:
          type: string
          enum:
            - train
        id:
          type: string
        status:
          $ref: "#/components/schemas/JobStatus"
        attempts:
          type: integer
          description: How many times a worker has started or resumed the job.
        progress:
          $ref: "#/components/schemas/Progress"
        device:
          type: string
          description: The device that ran the latest attempt.
        runtime:
          type: string
          description: "`native`, `wasm` (the slower fallback of `cpu`) or `eager`."
        devices:
          type: integer
          description: How many such devices that attempt was granted.
        gpu:
          type: boolean
          description: Whether it computed on a real GPU.
        startedAt:
          type: string
          format: date-time
        waitingReason:
          type: string
          description: Why no running worker can take this queued job.
        createdAt:
          type: string
          format: date-time
        finishedAt:
          type: string
          format: date-time
        error:
          $ref: "#/components/schemas/Problem"
        request:
          $ref: "#/components/schemas/TrainRequest"
        result:
          $ref: "#/components/schemas/TrainResult"
      title: TrainJob
      examples:
        - id: job-0mjf3k2p1x7c4hq9ta5w
          type: train
          status: running
          request:
            type: train
            dataset: dataset-0mjf3jx8b2n5e7wq0c4d
            target: price
            seed: 1
          attempts: 1
          device: cpu
          runtime: native
          gpu: false
          progress:
            fraction: 0.4
            step: 1200
            metrics:
              loss: 0.31
          createdAt: 2027-01-15T09:31:00.000Z
          startedAt: 2027-01-15T09:31:00.412Z
    TrainRequest:
      type: object
      required:
        - type
        - dataset
        - target
      properties:
        type:
          type: string
          enum:
            - train
        dataset:
          type: string
          minLength: 1
          maxLength: 200
          description: The id from `POST /datasets`.
        target:
          $ref: "#/components/schemas/Target"
        features:
          type: array
          items:
            type: string
          minItems: 1
          uniqueItems: true
          description: By default, every other column.
        task:
          $ref: "#/components/schemas/Task"
        method:
          type: string
          default: auto
          enum:
            - auto
            - bayesian-linear
            - gaussian-process
            - deep-ensemble
            - swag
            - multi-swag
            - svgd
            - hybrid-svgd
            - fhbi
        options:
          $ref: "#/components/schemas/MethodOptions"
        network:
          $ref: "#/components/schemas/Network"
        likelihood:
          $ref: "#/components/schemas/Likelihood"
        split:
          $ref: "#/components/schemas/Split"
        calibrate:
          type: boolean
          default: true
          description: "`false` gives the raw posterior."
        placement:
          $ref: "#/components/schemas/Placement"
        seed:
          type: integer
          format: int64
          minimum: 0
          maximum: 4294967295
          description: One seed gives one result.
        name:
          type: string
          pattern: ^[A-Za-z0-9][A-Za-z0-9._-]*$
          maxLength: 100
          description: Letters, digits, dots, hyphens and underscores, starting with a letter or a digit.
        timeoutSeconds:
          type: number
          exclusiveMinimum: 0
          description: Fail the job when a run takes longer. At most the server's limit.
        requireGpu:
          type: boolean
          default: false
          description: Wait for a worker that computes on a real GPU.
        webhook:
          $ref: "#/components/schemas/Webhook"
      title: TrainRequest
      additionalProperties: false
      examples:
        - type: train
          dataset: dataset-0mjf3jx8b2n5e7wq0c4d
          target: price
          name: house-prices
    TrainResult:
      type: object
      required:
        - model
        - validation
        - insights
        - warnings
      properties:
        model:
          type: string
        name:
          type: string
        version:
          type: integer
        validation:
          $ref: "#/components/schemas/Validation"
        insights:
          $ref: "#/components/schemas/Insights"
        warnings:
          type: array
          items:
            type: string
          description: Guesses made and reasons for caution.
      title: TrainResult
    UnetNetwork:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - unet
        inputShape:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 1000000
          minItems: 1
          maxItems: 3
          description: "The shape of each array column or, with none, of all features in order: [length], [height, width] or
            [height, width, channels]. For `unet`, [length] or [length, channels]. When absent, the shape as it was
            uploaded."
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 8192
          minItems: 0
          maxItems: 16
          description: The dense layers before the output, where other features join. When absent, [64].
        activation:
          type: string
          enum:
            - silu
            - relu
            - tanh
          default: silu
          description: Follows each hidden layer.
        channels:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 1024
          minItems: 1
          maxItems: 12
          description: The channels of each stage. When absent, from 16 to 64, and deeper on a large grid.
        kernelSize:
          type: integer
          minimum: 1
          maximum: 15
          description: The side of a filter, an odd number. When absent, 3 on an image and 5 on a series.
        normalization:
          $ref: "#/components/schemas/Normalization"
      title: UnetNetwork
      additionalProperties: false
      description: A one-dimensional U-Net, with `batch-norm` by default. It can predict a target for each place.
    Validation:
      type: object
      required:
        - rows
        - logLikelihood
        - intervals
        - calibrationCurve
        - constant
        - split
        - trainingRows
        - droppedRows
        - calibrated
        - importance
      properties:
        rows:
          type: integer
          description: How many rows were scored.
        logLikelihood:
          type: number
          description: "The log score: mean log predictive density, in nats. Summed over several targets."
        rmse:
          type: number
          description: Root mean squared error, over all targets.
        crps:
          type: number
          description: Continuous ranked probability score; lower is better.
        accuracy:
          type: number
        brier:
          type: number
          description: Squared error of the probabilities, summed over the classes.
        intervals:
          type: array
          items:
            $ref: "#/components/schemas/Coverage"
          description: At 50, 80, 90 and 95%.
        calibrationCurve:
          type: array
          items:
            $ref: "#/components/schemas/CalibrationPoint"
        constant:
          $ref: "#/components/schemas/ConstantScores"
        targets:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/TargetScores"
          description: With several targets, the scores of each.
        split:
          type: string
          enum:
            - cross-validation
            - hold-out
            - time
            - group
          description: How the rows were held out.
        trainingRows:
          type: integer
          description: How many rows the final model learnt from.
        droppedRows:
          type: integer
          description: How many rows were left out for having no target.
        calibrated:
          type: boolean
          description: Whether the answers, and these scores, are recalibrated.
        importance:
          type: array
          items:
            $ref: "#/components/schemas/Importance"
          description: Permutation importance, the largest first.
      title: Validation
    VitNetwork:
      type: object
      required:
        - type
      properties:
        type:
          type: string
          enum:
            - vit
        inputShape:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 1000000
          minItems: 1
          maxItems: 3
          description: "The shape of each array column or, with none, of all features in order: [length], [height, width] or
            [height, width, channels]. For `unet`, [length] or [length, channels]. When absent, the shape as it was
            uploaded."
        hidden:
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 8192
          minItems: 0
          maxItems: 16
          description: The dense layers before the output, where other features join. When absent, [64].
        activation:
          type: string
          enum:
            - silu
            - relu
            - tanh
          default: silu
          description: Follows each hidden layer.
        patchSize:
          type: integer
          minimum: 1
          maximum: 4096
          description: The side of a patch. When absent, the least that makes at most 16 patches.
        tokenSize:
          type: integer
          minimum: 1
          maximum: 1024
          description: The numbers that stand for a patch. A multiple of `heads`.
          default: 48
        heads:
          type: integer
          minimum: 1
          maximum: 32
          description: Attention heads.
          default: 4
        blocks:
          type: integer
          minimum: 1
          maximum: 24
          description: Transformer blocks.
          default: 2
      title: VitNetwork
      additionalProperties: false
      description: A vision transformer.
    Webhook:
      type: object
      required:
        - url
      properties:
        url:
          type: string
          maxLength: 2000
          description: Gets a POST when the job ends.
        secret:
          type: string
          maxLength: 200
          writeOnly: true
          description: "Required: `whsec_` and then 24 to 64 random bytes in base64. It is never sent back."
      title: Webhook
      additionalProperties: false
      description: Signed as the Standard Webhooks specification says.
    WebhookEvent:
      type: object
      required:
        - type
        - timestamp
        - data
      properties:
        type:
          type: string
          description: "`job.succeeded`, `job.failed` or `job.canceled`."
        timestamp:
          type: string
          format: date-time
        data:
          $ref: "#/components/schemas/JobSummary"
      title: WebhookEvent
    Worker:
      type: object
      required:
        - id
        - pool
        - pid
        - queue
        - state
        - memoryBytes
        - startedAt
      properties:
        id:
          type: string
        pool:
          type: string
        pid:
          type: integer
        queue:
          type: string
          enum:
            - jobs
            - gpu-jobs
            - predictions
        state:
          type: string
          enum:
            - starting
            - idle
            - busy
        device:
          type: string
        runtime:
          type: string
        gpu:
          type: boolean
          description: Whether its device computes on a real GPU.
        memoryBytes:
          type: integer
          format: int64
        startedAt:
          type: string
          format: date-time
      title: Worker
      description: A process that computes.
    WorkerList:
      type: object
      required:
        - items
        - pools
        - queues
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Worker"
        pools:
          type: array
          items:
            $ref: "#/components/schemas/Pool"
        queues:
          type: array
          items:
            $ref: "#/components/schemas/QueueDepth"
      title: WorkerList
paths:
  /openapi.json:
    get:
      operationId: getOpenApi
      summary: Read this document
      tags:
        - operations
      security: []
      responses:
        "200":
          description: The OpenAPI document.
          content:
            application/json:
              schema:
                type: object
                properties: {}
                additionalProperties: true
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /metrics:
    get:
      operationId: getMetrics
      summary: Read the metrics in the Prometheus format
      tags:
        - operations
      responses:
        "200":
          description: The metrics.
          content:
            text/plain:
              schema:
                type: string
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /datasets:
    post:
      operationId: uploadDataset
      summary: Upload a table
      tags:
        - datasets
      description: CSV, TSV, JSON rows, JSON Lines, xlsx or Parquet, plain or gzipped. The bytes decide, not the content type.
        The parameters are needed only where a file is ambiguous.
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              type: object
              required:
                - file
              properties:
                file:
                  type: string
                  format: binary
      parameters:
        - schema:
            type: string
            maxLength: 200
          in: query
          name: name
          required: false
          description: A label for the dataset.
        - schema:
            type: string
          in: query
          name: encoding
          required: false
          description: The encoding of a text file, such as utf-8, windows-1250 or shift_jis.
        - schema:
            type: string
            enum:
              - comma
              - semicolon
              - tab
              - pipe
              - space
              - none
          in: query
          name: delimiter
          required: false
          description: What separates the cells of a line. With none, each line is one cell.
        - schema:
            type: string
            enum:
              - double
              - single
              - none
          in: query
          name: quote
          required: false
          description: The quotation mark that may enclose a cell.
        - schema:
            type: string
          in: query
          name: sheet
          required: false
          description: The name of a sheet in a workbook, or its number from 1.
        - schema:
            type: boolean
          in: query
          name: header
          required: false
          description: Whether the first row of the table names the columns.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: skipRows
          required: false
          description: How many lines, blank ones included, stand above the table.
        - schema:
            type: integer
            minimum: 0
            maximum: 100
          in: query
          name: footerRows
          required: false
          description: How many rows at the end, not counting blank ones, are notes or totals. 0 keeps every row.
        - schema:
            type: string
            enum:
              - point
              - comma
          in: query
          name: decimal
          required: false
          description: Whether 1.234 or 1,234 is a little over one.
        - schema:
            type: string
            enum:
              - ymd
              - dmy
              - mdy
          in: query
          name: dateOrder
          required: false
          description: The order of year, month and day in a date such as 01/02/03.
        - schema:
            type: array
            items:
              type: string
            maxItems: 200
          in: query
          name: missing
          required: false
          description: A further spelling of a missing value, such as -999. May be repeated.
        - schema:
            type: array
            items:
              type: string
            maxItems: 200
          in: query
          name: keep
          required: false
          description: A value, such as NA, that is not to be read as missing. May be repeated.
        - schema:
            type: array
            items:
              type: string
            maxItems: 200
          in: query
          name: columnType
          required: false
          description: A column and its type (number, category, boolean, date, text or array), such as zip:category. May be
            repeated.
      responses:
        "201":
          description: The dataset.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Dataset"
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    get:
      operationId: listDatasets
      summary: List datasets
      tags:
        - datasets
      parameters:
        - schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
          in: query
          name: limit
          required: false
        - schema:
            type: string
            maxLength: 200
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            type: string
            maxLength: 200
          in: query
          name: name
          required: false
          description: A label for the dataset.
      responses:
        "200":
          description: A page of datasets.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DatasetPage"
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /datasets/{id}:
    get:
      operationId: getDataset
      summary: Describe a dataset
      tags:
        - datasets
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The id of a dataset.
      responses:
        "200":
          description: The dataset.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Dataset"
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteDataset
      summary: Delete a dataset
      tags:
        - datasets
      description: Models that learnt from it stay. While an unfinished job needs it, the answer is 409.
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The id of a dataset.
      responses:
        "204":
          description: Deleted.
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobs:
    post:
      operationId: createJob
      summary: Start a job
      tags:
        - jobs
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/JobRequest"
      parameters:
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`wait=N` holds the answer until the job ends, for at most N seconds."
        - schema:
            type: string
          in: header
          name: idempotency-key
          required: false
          description: The same request with the same key gives the same job, for 30 days.
      responses:
        "200":
          description: The job, which ended within the wait.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "202":
          description: The job, accepted and stored.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    get:
      operationId: listJobs
      summary: List jobs
      tags:
        - jobs
      parameters:
        - schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
          in: query
          name: limit
          required: false
        - schema:
            type: string
            maxLength: 200
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            $ref: "#/components/schemas/JobStatus"
          in: query
          name: status
          required: false
        - schema:
            $ref: "#/components/schemas/JobType"
          in: query
          name: type
          required: false
        - schema:
            type: string
          in: query
          name: dataset
          required: false
          description: Only the jobs on this dataset.
      responses:
        "200":
          description: A page of jobs.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobPage"
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobs/{id}:
    get:
      operationId: getJob
      summary: Read a job
      tags:
        - jobs
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The id of a job.
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`wait=N` holds the answer until the job ends, for at most N seconds."
        - schema:
            type: string
          in: header
          name: if-none-match
          required: false
          description: The `ETag` of an earlier answer.
      responses:
        "200":
          description: The job.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "304":
          description: The job has not changed.
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteJob
      summary: Delete a job and its artifacts
      tags:
        - jobs
      description: Its model stays. Until the job has ended, the answer is 409.
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The id of a job.
      responses:
        "204":
          description: Deleted.
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobs/{id}/cancel:
    post:
      operationId: cancelJob
      summary: Cancel a job
      tags:
        - jobs
      description: A job that has ended already stays as it is.
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The id of a job.
      responses:
        "200":
          description: The job in its end state.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobs/{id}/events:
    get:
      operationId: streamJobEvents
      summary: Follow a job's progress
      tags:
        - jobs
      description: "Server-sent events: `progress` carries a JobState, and the last event, `end`, the whole Job."
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The id of a job.
        - schema:
            type: string
          in: header
          name: last-event-id
          required: false
          description: Resume after this event.
      responses:
        "200":
          description: The events.
          content:
            text/event-stream:
              schema:
                type: string
        "204":
          description: The client has had the last event.
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobs/{id}/artifacts/{name}:
    get:
      operationId: downloadArtifact
      summary: Download a result file
      tags:
        - jobs
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The id of a job.
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: A name from `result.artifacts`.
      responses:
        "200":
          description: The file.
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/jsonl:
              schema:
                type: string
                format: binary
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /predict:
    post:
      operationId: predict
      summary: Predict rows, with intervals
      tags:
        - predictions
      description: If no worker answers in time, the answer is 503 with `Retry-After`.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/PredictRequest"
            example:
              model: house-prices
              rows:
                - area: 80
                  town: Bath
              level: 0.9
      responses:
        "200":
          description: An answer for each row.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PredictResponse"
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /models:
    get:
      operationId: listModels
      summary: List models
      tags:
        - models
      parameters:
        - schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
          in: query
          name: limit
          required: false
        - schema:
            type: string
            maxLength: 200
          in: query
          name: cursor
          required: false
          description: The `next` of the page before.
        - schema:
            type: string
          in: query
          name: name
          required: false
          description: Only the versions of this name.
        - schema:
            type: string
          in: query
          name: dataset
          required: false
          description: Only those that learnt from this dataset.
        - schema:
            type: string
          in: query
          name: method
          required: false
        - schema:
            $ref: "#/components/schemas/Task"
          in: query
          name: task
          required: false
      responses:
        "200":
          description: A page of models.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ModelPage"
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /models/{id}:
    get:
      operationId: getModel
      summary: Describe a model
      tags:
        - models
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: An id, a name for its newest version, or `name@version`.
      responses:
        "200":
          description: The model, with its validation report.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Model"
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteModel
      summary: Delete a model
      tags:
        - models
      description: Its name then means the newest version left. While an unfinished job needs it, the answer is 409.
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: An id, a name for its newest version, or `name@version`.
      responses:
        "204":
          description: Deleted.
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /models/{id}/onnx:
    get:
      operationId: exportModel
      summary: Download a network model as ONNX
      tags:
        - models
      description: The file goes from raw cells to the means or probabilities of `/predict`, in standard operators. A worker
        makes it at the first request; if none answers in time, the answer is 503 with `Retry-After`.
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: An id, a name for its newest version, or `name@version`.
      responses:
        "200":
          description: The file.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /methods:
    get:
      operationId: listMethods
      summary: List the methods and their options
      tags:
        - models
      responses:
        "200":
          description: Every method.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MethodList"
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /keys:
    post:
      operationId: createKey
      summary: Make an API key for a project
      tags:
        - keys
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/KeyRequest"
            example:
              project: pricing
              name: nightly-batch
      responses:
        "201":
          description: The key, with its secret.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NewApiKey"
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    get:
      operationId: listKeys
      summary: List API keys
      tags:
        - keys
      responses:
        "200":
          description: Every key, without its secret.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ApiKeyList"
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /keys/{id}:
    delete:
      operationId: revokeKey
      summary: Revoke an API key
      tags:
        - keys
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The id of a key.
      responses:
        "204":
          description: Revoked. What its project stored stays.
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /workers:
    get:
      operationId: listWorkers
      summary: List workers, their pools and the queues
      tags:
        - operations
      responses:
        "200":
          description: What runs now. With no work, there may be no workers.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/WorkerList"
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /health/live:
    get:
      operationId: checkLive
      summary: Ask whether the process is up
      tags:
        - operations
      security: []
      responses:
        "200":
          description: It is.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Health"
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /health/ready:
    get:
      operationId: checkReady
      summary: Ask whether Redis and the store answer
      tags:
        - operations
      security: []
      responses:
        "200":
          description: It is.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Health"
        4XX:
          description: The request cannot be served as it stands.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The server cannot serve it now.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
servers:
  - url: /
security:
  - apiKey: []
  - {}
tags:
  - name: datasets
    description: Uploaded tables.
  - name: jobs
    description: Training, and predictions or scores for a whole dataset.
  - name: predictions
    description: Answers with intervals, at once.
  - name: models
    description: What training made, and the methods that it can use.
  - name: keys
    description: API keys, for the holder of the admin key.
  - name: operations
    description: Health, workers and metrics.
webhooks:
  jobEnded:
    post:
      operationId: onJobEnded
      tags:
        - jobs
      summary: A job that named a `webhook` has ended
      security: []
      parameters:
        - name: webhook-id
          in: header
          required: true
          schema:
            type: string
        - name: webhook-timestamp
          in: header
          required: true
          schema:
            type: string
        - name: webhook-signature
          in: header
          required: true
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/WebhookEvent"
      responses:
        "410":
          description: Not to be tried again.
        2XX:
          description: Delivered.
